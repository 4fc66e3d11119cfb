#include "thermarover/mqtt/subscriber.hpp"

#include "thermarover/core/clock.hpp"

#include <map>
#include <thread>

namespace thermarover::mqtt {

class Subscriber::Connection {
public:
    Connection(const Address& address, const std::string& password)
        : broker(address, password,
                 {[this](bool up, const std::string& reason) { tellChange(up, reason); },
                  [this](const std::string& topic, std::string_view payload) { deliver(topic, payload); }}),
          thread_([this](const std::stop_token& stop) { work(stop); }) {}

    static std::shared_ptr<Connection> to(const Address& address, const std::string& password) {
        static std::mutex guard;
        static std::map<std::pair<std::string, std::string>, std::weak_ptr<Connection>> open;
        Address server{address.scheme, address.user, address.host, address.port};
        for (const char* option : {"ca", "certificate", "key"}) {
            server.setOption(option, address.option(option).value_or(""));
        }
        const std::scoped_lock lock(guard);
        std::erase_if(open, [](const auto& entry) { return entry.second.expired(); });
        std::shared_ptr<Connection> connection = open[{server.text(), password}].lock();
        if (!connection) {
            connection = std::make_shared<Connection>(server, password);
            open[{server.text(), password}] = connection;
        }
        return connection;
    }

    std::mutex mutex; ///< Guards all that follows.
    std::set<Subscriber*> subscribers;
    std::multimap<std::string, Subscriber*> byTopic;
    Broker broker;

private:
    void work(const std::stop_token& stop) {
        constexpr double tickInterval = 0.1; // Seconds.
        double tickedAt = 0;
        while (!stop.stop_requested()) {
            std::unique_lock lock(mutex);
            broker.work();
            if (steadySeconds() - tickedAt > tickInterval) {
                tickedAt = steadySeconds();
                for (const Subscriber* each : subscribers) {
                    each->handlers_.tick();
                }
            }
            const int socket = broker.socket();
            lock.unlock();
            Broker::await(socket);
        }
    }

    void tellChange(bool up, const std::string& reason) const {
        for (const Subscriber* each : subscribers) {
            each->handlers_.listener.changed(up, reason);
        }
    }

    void deliver(const std::string& topic, std::string_view payload) const {
        const auto [first, end] = byTopic.equal_range(topic);
        for (auto each = first; each != end; ++each) {
            each->second->handlers_.listener.received(topic, payload);
        }
    }

    std::jthread thread_;
};

Subscriber::Subscriber(const Address& address, const std::string& password)
    : connection_(Connection::to(address, password)) {}

Subscriber::~Subscriber() {
    const auto held = lock();
    connection_->subscribers.erase(this);
    for (const std::string& topic : topics_) {
        auto [each, end] = connection_->byTopic.equal_range(topic);
        while (each != end) {
            each = each->second == this ? connection_->byTopic.erase(each) : std::next(each);
        }
    }
}

void Subscriber::listen(std::vector<std::string> topics, Handlers handlers) {
    const auto held = lock();
    topics_ = std::move(topics);
    handlers_ = std::move(handlers);
    connection_->subscribers.insert(this);
    for (const std::string& topic : topics_) {
        connection_->byTopic.emplace(topic, this);
        connection_->broker.subscribe(topic);
    }
    if (connection_->broker.isUp()) {
        handlers_.listener.changed(true, {});
    }
}

std::unique_lock<std::mutex> Subscriber::lock() {
    return std::unique_lock(connection_->mutex);
}

void Subscriber::publish(const std::string& topic, const std::string& payload) {
    connection_->broker.publish(topic, payload);
}

} // namespace thermarover::mqtt
