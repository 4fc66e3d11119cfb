#include "robots/mission/missions.hpp"
#include "support/stand_ins/stand_in_servers.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/notifications/outbox.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/secrets/secrets.hpp"

#include <fmt/format.h>

#include <QRegularExpression>
#include <future>

namespace thermarover::test {
namespace {

class Notices : public testing::Test {
protected:
    void SetUp() override { qputenv("XDG_CONFIG_HOME", (folder / "settings").c_str()); }

    /// Keeps the servers answering meanwhile.
    template <typename Work>
    static auto served(Work work) {
        auto result = std::async(std::launch::async, work);
        pumpUntil([&] { return result.wait_for(std::chrono::seconds(0)) == std::future_status::ready; });
        return result.get();
    }

    std::string failureOfDelivery() {
        return served([&] { return errorOf<NoSolution>([&] { deliver(notice, project.recipients.at(0)); }); });
    }

    const ScratchFolder folder;
    Project project;
    Notice notice{.id = "night-1",
                  .time = 1.8e9,
                  .isProblem = true,
                  .project = "Büro",
                  .title = "Küche\r\nBcc: other@example.org\r\n\r\n\"<b>\" and a long tail of ümläütß ümläütß ümläütß",
                  .text = "One\n.\nQUIT\nTwo"};
};

TEST_F(Notices, AWebhookIsTriedAgainInOrderAndItsAddressStaysOutOfProjectAndLog) {
    StandInWebhook hook;
    hook.status = 503;
    putRecipient(project, "Chat", hook.origin() + "/hooks/s3cret?key=s3cret", {}, true);
    saveProject(project, folder / "project");
    EXPECT_THAT(readBytes(folder / "project" / projectFileName), Not(HasSubstr("s3cret")));
    EXPECT_EQ(status(secretsFile()).permissions() & ~std::filesystem::perms::owner_all, std::filesystem::perms::none);

    const auto outbox = [&] { return Outbox(folder / "outbox", folder.path()); };
    Outbox first = outbox();
    first.post(notice, project.recipients);
    first.post({.id = "all-is-well", .time = notice.time + 1}, project.recipients);
    first.post({.id = "night-2", .time = notice.time + 2, .isProblem = true}, project.recipients);
    const double now = unixTime();
    EXPECT_THAT(served([&] { return first.deliverDue(project.recipients, now); }),
                ElementsAre(AllOf(HasSubstr("503"), Not(HasSubstr("s3cret")))));
    served([&] { return first.deliverDue(project.recipients, now + 1); });
    EXPECT_EQ(hook.requests, 1) << "it waits before the next try";

    hook.status = 200;
    served([&] { return outbox().deliverDue(project.recipients, now + 2); });
    ASSERT_EQ(hook.taken.size(), 2U);
    EXPECT_THAT(hook.taken[0].first, AllOf(HasSubstr("POST /hooks/s3cret?key=s3cret "), Not(HasSubstr("Bcc"))));
    EXPECT_EQ(JsonValue::parse(hook.taken[0].second)["title"].text(), notice.title);
    EXPECT_EQ(first.size(), 0U);

    first.post(notice, project.recipients);
    EXPECT_THAT(first.deliverDue(project.recipients, now + 4 * 86400), ElementsAre(HasSubstr("Chat was never told")));
}

TEST_F(Notices, AProjectCannotHaveASecretSentElsewhere) {
    const StandInWebhook own;
    const StandInWebhook other;
    putRecipient(project, "Chat", own.origin() + "/s3cret", {}, false);
    project.recipients[0].address = other.origin();
    EXPECT_THAT(failureOfDelivery(), HasSubstr("not stored for this user"));
    EXPECT_EQ(own.requests + other.requests, 0);
}

TEST_F(Notices, AnEmailKeepsUsersTextOutOfItsHeadersAndThePasswordInsideTls) {
    makeCertificate(folder / "mail");
    const StandInMailServer server(folder / "mail");
    Address address = Address::parse(fmt::format(
        "smtp://ann@127.0.0.1:{}?from=robots@example.org&to=a+b@example.org,c@example.org", server.serverPort()));
    putRecipient(project, "Caretaker", address.text(), "s3cret word", false);
    EXPECT_THAT(failureOfDelivery(), HasSubstr("certificate is not trusted"));
    EXPECT_EQ(server.password, "");
    address.setOption("ca", folder / "mail.pem");
    putRecipient(project, "Caretaker", address.text(), {}, false);
    notice.attachment = folder.write("summary.pdf", "%PDF-1.4");
    ASSERT_EQ(failureOfDelivery(), "(nothing thrown)");
    EXPECT_EQ(server.password, "s3cret word");
    EXPECT_THAT(server.said, AllOf(HasSubstr("RCPT TO:<a+b@example.org>"), HasSubstr("RCPT TO:<c@example.org>")));

    const QString message = QString::fromStdString(server.messages.at(0));
    EXPECT_FALSE(message.contains("Bcc"));
    QString subject;
    for (auto word = QRegularExpression(R"(=\?UTF-8\?B\?(.*?)\?=)").globalMatch(message); word.hasNext();) {
        subject += QString::fromUtf8(QByteArray::fromBase64(word.next().captured(1).toUtf8()));
    }
    EXPECT_EQ(subject.toStdString(),
              "Büro: Küche Bcc: other@example.org \"<b>\" and a long tail of ümläütß ümläütß ümläütß");
    EXPECT_TRUE(QByteArray::fromBase64(message.section("\r\n\r\n", 2, 2).section("--", 0, 0).toUtf8())
                    .endsWith("One\r\n.\r\nQUIT\r\nTwo"));
    EXPECT_TRUE(message.contains("application/pdf"));
}

TEST_F(Notices, NoPasswordGoesToAMailServerWithoutTls) {
    const StandInMailServer server;
    const std::string address = fmt::format("127.0.0.1:{}?from=r@example.org&to=c@example.org", server.serverPort());
    putRecipient(project, "Caretaker", "smtp://ann@" + address, "s3cret", false);
    EXPECT_THAT(failureOfDelivery(), HasSubstr("does not offer encryption"));
    EXPECT_THAT(
        errorOf([&] { putRecipient(project, "Caretaker", "smtp://ann@" + address + "&tls=no", "s3cret", false); }),
        HasSubstr("never sent without"));
    EXPECT_THAT(errorOf([&] {
                    putRecipient(project, "Caretaker", "smtp://" + address + "%0D%0ABcc:x@example.org", {}, false);
                }),
                HasSubstr("not an e-mail address"));
    putRecipient(project, "Caretaker", "smtp://" + address + "&tls=no", {}, false);
    EXPECT_EQ(failureOfDelivery(), "(nothing thrown)");
    EXPECT_EQ(server.password, "");
}

} // namespace
} // namespace thermarover::test
