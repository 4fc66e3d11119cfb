#include "thermarover/service/client.hpp"

#include "socket.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/record/wire_format.hpp"

#include <nlohmann/json.hpp>

#include <thread>

namespace thermarover {
namespace service {
namespace {

Connection connectionTo(const std::filesystem::path& folder) {
    auto connection = Connection::to(folder);
    if (!connection) {
        throw InputError({folder}, "no service of yours is running for this project",
                         "Start it in Monitor, or with the command \"service\".");
    }
    return std::move(*connection);
}

JsonValue ask(const std::filesystem::path& folder, const Json& request, double patience = 8) {
    Connection connection = connectionTo(folder);
    connection.send(request.dump(-1, ' ', false, Json::error_handler_t::replace));
    const double deadline = steadySeconds() + patience;
    while (connection.isOpen() && steadySeconds() < deadline) {
        connection.await(0.1);
        if (const auto frame = connection.receive()) {
            JsonValue answer = JsonValue::parse(*frame);
            if (answer.find("error")) {
                throw InputError(answer["error"].text(), answer.textOr("remedy"));
            }
            return answer;
        }
    }
    throw InputError("the service does not answer, so nothing is confirmed",
                     "If robots must stop, use their own emergency stops.");
}

class RelayLink : public Link {
public:
    explicit RelayLink(std::filesystem::path folder) : folder_(std::move(folder)), connection_(connectionTo(folder_)) {
        askToWatch();
    }

    LinkTraits traits() const override { return {.takesOrders = false, .relayed = true}; }
    bool send(const std::string& /*robot*/, const Order& /*order*/) override { return false; }

    Messages receive(double now) override {
        constexpr double reconnectAfter = 1; // Seconds.
        Messages arrived;
        if (!connection_ && now - triedAt_ > reconnectAfter) {
            triedAt_ = now;
            connection_ = Connection::to(folder_);
            askToWatch();
        }
        if (!connection_) {
            return arrived;
        }
        while (const auto frame = connection_->receive()) {
            arrived.push_back(messageOfBytes(*frame));
        }
        if (!connection_->isOpen()) {
            connection_.reset();
            // Nothing of what it has said is known to hold any longer.
            arrived.push_back({{}, now, message::Roster{}});
            arrived.push_back(
                {{},
                 now,
                 message::Alert{1, AlertKind::Silent, "The service has ended, so nobody is in charge of the robots"}});
        }
        return arrived;
    }

private:
    void askToWatch() {
        if (connection_) {
            connection_->send(Json{{"ask", "watch"}}.dump());
        }
    }

    std::filesystem::path folder_;
    std::optional<Connection> connection_;
    double triedAt_ = 0;
};

} // namespace
} // namespace service

bool isServiceRunning(const std::filesystem::path& projectFolder) {
    return !projectFolder.empty() && service::Connection::to(projectFolder).has_value();
}

ServiceStatus askServiceStatus(const std::filesystem::path& projectFolder) {
    const JsonValue answer = service::ask(projectFolder, {{"ask", "status"}});
    return {answer["text"].text(), answer["held"].boolean(), answer["simulated"].boolean(), answer["round"].text(),
            static_cast<std::size_t>(answer["undelivered"].number(0))};
}

void orderService(const std::filesystem::path& projectFolder, const MissionOrder& order) {
    service::ask(projectFolder, {{"ask", "order"}, {"order", toJson(order)}});
}

void orderService(const std::filesystem::path& projectFolder, const std::string& typed) {
    constexpr double patience = 30; // Seconds.
    service::ask(projectFolder, {{"ask", "order"}, {"typed", typed}}, patience);
}

void startServiceRound(const std::filesystem::path& projectFolder, const std::string& round) {
    service::ask(projectFolder, {{"ask", "start"}, {"round", round}});
}

void endService(const std::filesystem::path& projectFolder) {
    constexpr double patience = 40; // Seconds.
    service::ask(projectFolder, {{"ask", "end"}});
    for (const double deadline = steadySeconds() + patience; isServiceRunning(projectFolder);) {
        if (steadySeconds() > deadline) {
            throw InputError("the service has not ended yet", "Look at its log.");
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
}

std::unique_ptr<Link> watchService(const std::filesystem::path& projectFolder) {
    return std::make_unique<service::RelayLink>(projectFolder);
}

} // namespace thermarover
