#include "vda5050_plugin.hpp"

#include "vehicle.hpp"

#include "thermarover/link/inbox.hpp"
#include "thermarover/mqtt/subscriber.hpp"
#include "thermarover/rmf_facilities/rmf_facilities.hpp"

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
                  .capturesItself = request.address.option("action").has_value(),
                  .switchesMaps = request.address.option("lifts").value_or("no") != "no"},
          vehicle_(request,
                   {[this](const std::string& topic, const std::string& payload) { broker_.publish(topic, payload); },
                    [this](Message::Body body) {
                        inbox_.put({traits_.robots.front(), unixTime(), std::move(body)});
                    }}),
          broker_(request.address, request.password) {
        broker_.listen(vehicle_.topics(),
                       {{[this](bool up, const std::string& reason) { vehicle_.brokerChanged(up, reason); },
                         [this](const std::string& topic, std::string_view payload) { vehicle_.hear(topic, payload); }},
                        [this] { vehicle_.checkTime(); }});
    }

    LinkTraits traits() const override {
        LinkTraits now = traits_;
        now.docks = vehicle_.chargesOnOrder();
        return now;
    }

    Messages receive(double /*now*/) override { return inbox_.take(); }

    bool send(const std::string& /*robot*/, const Order& order) override {
        if (!vehicle_.isReady()) {
            return false;
        }
        const auto held = broker_.lock();
        vehicle_.take(order);
        return true;
    }

    bool setPose(const std::string& /*robot*/, const message::Place& place) override {
        if (!vehicle_.isReady()) {
            return false;
        }
        const auto held = broker_.lock();
        return vehicle_.setPose(place);
    }

private:
    LinkTraits traits_;
    Inbox inbox_;
    vda::Vehicle vehicle_;
    mqtt::Subscriber broker_;
};

/// Open-RMF's four topics of lifts and doors, below the address's path.
class MqttFacilities : public RmfFacilities {
public:
    explicit MqttFacilities(const LinkRequest& request)
        : prefix_(prefixOf(request.address)), broker_(request.address, request.password) {
        const auto received = [this](const std::string& topic, std::string_view payload) {
            hear(topic.ends_with("lift_states") ? Passage::Kind::Lift : Passage::Kind::Door, payload);
        };
        broker_.listen({prefix_ + "lift_states", prefix_ + "door_states"},
                       {{[](bool, const std::string&) {}, received}, [this] { sendRequests(); }});
    }

    ~MqttFacilities() override {
        const auto held = broker_.lock();
        sendRequests();
    }

private:
    static std::string prefixOf(const Address& address) {
        address.requireOptionsAmong({"ca", "certificate", "key"});
        if (address.host.empty() || address.path.find_first_of("+#$") != std::string::npos) {
            throw InputError("the address of the lifts and doors names no broker and topic",
                             "Write it like mqtt://broker/building.");
        }
        std::string prefix;
        for (const std::string_view level : splitAt(address.path, '/')) {
            if (!level.empty()) {
                prefix += std::string(level) + "/";
            }
        }
        return prefix;
    }

    void sendRequests() {
        flush([this](Passage::Kind kind, const std::string& json) {
            broker_.publish(prefix_ + (kind == Passage::Kind::Lift ? "lift_requests" : "door_requests"), json);
        });
    }

    std::string prefix_;
    mqtt::Subscriber broker_;
};

} // namespace

std::unique_ptr<Link> Vda5050Plugin::open(const LinkRequest& request) const {
    return std::make_unique<Vda5050Link>(request);
}

std::unique_ptr<Facilities> Vda5050Plugin::openFacilities(const LinkRequest& request) const {
    return std::make_unique<MqttFacilities>(request);
}

} // namespace thermarover
