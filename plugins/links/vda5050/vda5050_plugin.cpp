#include "vda5050_plugin.hpp"

#include "broker.hpp"
#include "vehicle.hpp"

#include "thermarover/link/inbox.hpp"

#include <atomic>
#include <thread>
#include <utility>

namespace thermarover {
namespace {

/// Seconds. A vehicle at rest need report its state only every 30 s.
constexpr double longestVehicleSilence = 35;

class Vda5050Link : public Link {
public:
    explicit Vda5050Link(const LinkRequest& request)
        : traits_{.robots = {request.robot},
                  .changesFloors = request.address.option("lifts") == "yes",
                  .longestSilence = longestVehicleSilence,
                  .confirmsOrders = true,
                  .capturesItself = request.address.option("action").has_value()},
          vehicle_(request,
                   {[this](const std::string& topic, const std::string& payload) { broker_.publish(topic, payload); },
                    [this](Message::Body body) {
                        inbox_.put({traits_.robots.front(), unixTime(), std::move(body)});
                    }}),
          broker_(request, vehicle_.topics(),
                  {[this](bool up, const std::string& reason) { vehicle_.brokerChanged(up, reason); },
                   [this](const std::string& topic, std::string_view payload) { vehicle_.hear(topic, payload); }}),
          thread_([this](const std::stop_token& stop) { work(stop); }) {}

    LinkTraits traits() const override { return traits_; }
    Messages receive(double /*now*/) override { return inbox_.take(); }

    bool send(const std::string& /*robot*/, const Order& order) override {
        const std::scoped_lock lock(mutex_);
        if (ready_) {
            orders_.push_back(order);
        }
        return ready_;
    }

private:
    void work(const std::stop_token& stop) {
        // One more pass follows the request to stop, so that a last Cancel still goes out.
        bool last = false;
        while (!last) {
            last = stop.stop_requested();
            std::unique_lock lock(mutex_);
            const std::vector<Order> orders = std::exchange(orders_, {});
            ready_ = vehicle_.isReady();
            lock.unlock();
            for (const Order& order : orders) {
                vehicle_.take(order);
            }
            vehicle_.checkTime();
            broker_.work();
        }
    }

    LinkTraits traits_;
    Inbox inbox_;
    vda::Vehicle vehicle_;
    vda::Broker broker_;
    std::mutex mutex_; ///< Guards the next two.
    std::vector<Order> orders_;
    bool ready_ = false;
    std::jthread thread_;
};

} // namespace

std::unique_ptr<Link> Vda5050Plugin::open(const LinkRequest& request) const {
    return std::make_unique<Vda5050Link>(request);
}

} // namespace thermarover
