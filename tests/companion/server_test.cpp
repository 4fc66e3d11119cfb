#include "support/common/files.hpp"
#include "support/stand_ins/stand_in_page.hpp"

#include "thermarover/sample_project/sample_project.hpp"
#include "thermarover/serving/admission.hpp"
#include "thermarover/serving/server.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <QCryptographicHash>
#include <QSslSocket>

namespace thermarover::test {
namespace {

using testing::Not;
using testing::StartsWith;

std::string replyOn(QTcpSocket& socket, const std::string& request) {
    socket.write(QByteArray::fromStdString(request));
    QByteArray reply;
    while (!reply.contains("\r\n\r\n") && socket.waitForReadyRead()) {
        reply += socket.readAll();
    }
    return reply.toStdString();
}

class Serving : public testing::Test {
protected:
    Serving() { qputenv("XDG_DATA_HOME", folder.path().c_str()); }

    std::string host() const { return fmt::format("127.0.0.1:{}", server.port()); }
    std::string link(Role role) const { return server.linkFor(role, "127.0.0.1"); }

    std::string replyTo(const std::string& target, const std::string& headers = {}, const std::string& method = "GET") {
        QTcpSocket socket;
        socket.connectToHost(QHostAddress::LocalHost, server.port());
        return replyOn(socket, fmt::format("{} {} HTTP/1.1\r\nHost: {}\r\n{}\r\n", method, target, host(), headers));
    }

    int statusOf(const std::string& target, const std::string& headers = {}, const std::string& method = "GET") {
        return std::stoi(replyTo(target, headers, method).substr(9));
    }

    int statusOfSocket(const std::string& target, const std::string& origin) {
        std::string headers = "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
                              "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";
        if (!origin.empty()) {
            headers += "Origin: " + origin + "\r\n";
        }
        return statusOf(target, headers);
    }

    const ScratchFolder folder;
    const ServerOptions options{.port = 0};
    const Shared empty{std::make_shared<const Project>()};
    Server server{options, empty};
    const std::string visitor = "/" + options.tokens.visitor + "/";
    const std::string inspector = "/" + options.tokens.inspector + "/";
};

TEST_F(Serving, GivesEachRoleItsOwnAndNothingWithoutAToken) {
    EXPECT_THAT(server.hosts(), ElementsAre("127.0.0.1"));
    EXPECT_THAT(replyTo(visitor), AllOf(StartsWith("HTTP/1.1 200"), HasSubstr("default-src 'none'")));
    EXPECT_EQ(statusOf(inspector + "survey.js"), 200);
    EXPECT_EQ(statusOf(visitor + "survey.js"), 403);
    for (const std::string& target : {std::string("/"), std::string("/page.js"), "/" + newTokens().visitor + "/"}) {
        EXPECT_EQ(statusOf(target), 403) << target;
    }
    EXPECT_EQ(statusOfSocket("/way", "http://" + host()), 403);
    EXPECT_EQ(statusOfSocket(visitor + "way", "http://" + host()), 101);
    EXPECT_EQ(statusOfSocket(visitor + "survey", "http://" + host()), 403);
    EXPECT_EQ(statusOfSocket(inspector + "survey", "http://" + host()), 101);
}

TEST_F(Serving, RefusesAForeignOrigin) {
    EXPECT_EQ(statusOf(visitor + "page.js", "Origin: http://elsewhere.invalid\r\n"), 403);
    for (const char* origin : {"http://elsewhere.invalid", "http://127.0.0.1", "null", ""}) {
        EXPECT_EQ(statusOfSocket(inspector + "survey", origin), 403) << origin;
    }
}

TEST_F(Serving, TakesNoBodyAndServesNoFileByItsPath) {
    EXPECT_EQ(statusOf(visitor, "Content-Length: 3000000000\r\n", "POST"), 413);
    EXPECT_EQ(statusOf(visitor, "Transfer-Encoding: chunked\r\n"), 413);
    EXPECT_EQ(statusOf(visitor, "Cookie: " + std::string(longestRequestHead, 'a') + "\r\n"), 431);
    EXPECT_EQ(statusOf(inspector, "", "DELETE"), 405);
    for (const char* name : {"index.html", "../sample/building.json", "%2e%2e%2ficons%2fsave.svg"}) {
        EXPECT_EQ(statusOf(inspector + name), 404) << name;
    }
}

TEST_F(Serving, ClosesASocketThatSendsTooMuchOrTooOften) {
    StandInPage large(link(Role::Visitor), "way");
    large.send({{"type", "frame"}}, std::string(2 << 20, '\0'));
    EXPECT_TRUE(large.next("seen").is_null());

    StandInPage hasty(link(Role::Visitor), "way");
    for (int message = 0; message < 1000; ++message) {
        hasty.send({{"type", "step"}});
    }
    EXPECT_TRUE(hasty.next("none").is_null());
    EXPECT_EQ(hasty.socket.closeCode(), QWebSocketProtocol::CloseCodePolicyViolated);
    EXPECT_EQ(statusOf(visitor), 200);
}

TEST_F(Serving, AnswersWhatALinkCannotDoWithARefusal) {
    StandInPage page(link(Role::Visitor), "way");
    EXPECT_EQ(page.next("building")["inspector"], false);
    for (const char* type : {"open", "probe", "block", "start"}) {
        page.send({{"type", type}});
        EXPECT_THAT(page.next("refusal").value("text", ""), HasSubstr("this link cannot do that"));
    }
    page.socket.sendBinaryMessage("\xff\xff\xff\xff{}");
    EXPECT_THAT(page.next("refusal").value("text", ""), HasSubstr("damaged"));
}

TEST_F(Serving, KeepsItsCertificateAndAProjectsLinksUntilTheyAreRenewed) {
    const ServerOptions secure{.port = 0, .secure = true};
    const Server first(secure, empty);
    EXPECT_THAT(first.linkFor(Role::Visitor, "127.0.0.1"), StartsWith("https://"));
    EXPECT_EQ(Server(secure, empty).fingerprint(), first.fingerprint());
    QSslSocket socket;
    socket.setPeerVerifyMode(QSslSocket::QueryPeer);
    socket.connectToHostEncrypted("127.0.0.1", first.port());
    ASSERT_TRUE(socket.waitForEncrypted());
    EXPECT_EQ(socket.peerCertificate().digest(QCryptographicHash::Sha256).toHex(':').toUpper().toStdString(),
              first.fingerprint());
    EXPECT_THAT(replyOn(socket, "GET /" + secure.tokens.visitor + "/ HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"),
                StartsWith("HTTP/1.1 200"));

    const std::string token = tokensOf(folder.path()).inspector;
    const Server moved({.preferredPort = server.port()}, empty);
    EXPECT_NE(moved.port(), server.port());
    EXPECT_EQ(notePortOfLinks(folder.path(), moved.port()), "");
    EXPECT_THAT(notePortOfLinks(folder.path(), server.port()), HasSubstr("printed earlier do not work"));
    EXPECT_EQ(portOfLinks(folder.path()), moved.port());
    EXPECT_EQ(tokensOf(folder.path()).inspector, token);
    EXPECT_NE(tokensOf(folder.path(), true).inspector, token);
    EXPECT_FALSE(portOfLinks(folder.path()));
    EXPECT_THAT(errorOf([&] { Server({.port = server.port()}, empty); }), HasSubstr("in use"));
}

TEST_F(Serving, GuidesByProfileWithAStopAndLeavesLiftsOutInAnEmergency) {
    const auto project = std::make_shared<const Project>(makeSampleProject({.timeLimit = 0.05}));
    server.show({project});
    StandInPage page(link(Role::Visitor), "way");
    const auto routeOf = [&](Json trip) {
        trip["type"] = "trip";
        page.send(trip);
        return page.next("state")["guidance"];
    };
    page.send({{"type", "here"}, {"floor", "L2"}, {"position", {19, 6.1}}});
    EXPECT_EQ(page.next("state")["pose"]["floor"], "L2");

    const Json exit{{"tag", "exit"}};
    EXPECT_THAT(routeOf({{"to", exit}, {"profile", "manual-wheelchair"}})["route"]["steps"].dump(), HasSubstr("lift"));
    EXPECT_THAT(routeOf({{"to", exit}, {"avoid", {"elevator"}}})["route"]["steps"].dump(), HasSubstr("stairs"));
    EXPECT_THAT(routeOf({{"to", exit}, {"emergency", true}})["route"]["steps"].dump(),
                AllOf(HasSubstr("stairs"), Not(HasSubstr("lift"))));
    EXPECT_EQ(
        routeOf({{"to", exit}, {"profile", "manual-wheelchair"}, {"emergency", true}})["route"]["destination"]["name"],
        "Upper stairs");
    EXPECT_THAT(
        routeOf({{"to", exit}, {"avoid", {"stairs", "manual-door"}}, {"emergency", true}})["route"]["cautions"].dump(),
        HasSubstr("This way has stairs and doors that open by hand."));
    EXPECT_EQ(routeOf({{"to", exit}, {"stop", {{"tag", "defibrillator"}}}})["route"]["stops"].size(), 1U);

    page.send({{"type", "trip"}, {"to", exit}, {"profile", "sledge"}});
    EXPECT_THAT(page.next("refusal").value("text", ""), HasSubstr("no profile"));
}

TEST_F(Serving, SendsTheNewestLiveMapOnlyWhenTheLastIsDrawn) {
    const auto show = [&](double time) {
        server.show(
            {empty.project,
             std::make_shared<const LiveMap::View>(LiveMap::View{
                 .map = std::make_shared<const PointCloud>(PointCloud{.offsets = std::vector<Offset3>(6000)}),
                 .sweep = std::make_shared<const PlacedSweep>(PlacedSweep{.points = std::vector<Offset3>(2000)}),
                 .received = time})});
    };
    show(1);
    StandInPage page(link(Role::Inspector), "survey");
    page.send({{"type", "open"}, {"scene", "live"}, {"points", 4000}});
    const Json first = page.next("live");
    EXPECT_EQ(first["map"]["count"], 3000);
    EXPECT_EQ(first["sweep"]["count"], 1000);
    show(2);
    show(3);
    page.send({{"type", "drawn"}});
    EXPECT_EQ(page.next("live")["time"], 3);
}

TEST(RateLimit, AllowsABurstAndThenItsRate) {
    RateLimit limit(10, 20);
    int allowed = 0;
    for (int step = 0; step <= 1000; ++step) {
        if (limit.allows(100 + step * 0.003)) {
            ++allowed;
        }
    }
    EXPECT_NEAR(allowed, 50, 1);
}

} // namespace
} // namespace thermarover::test
