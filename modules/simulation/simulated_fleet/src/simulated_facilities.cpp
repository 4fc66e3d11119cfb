#include "thermarover/simulated_fleet/simulated_fleet.hpp"

namespace thermarover {
namespace simulated {
namespace {

class Building : public Facilities {
public:
    Building(double liftTime, std::vector<std::string> broken) : liftTime_(liftTime), broken_(std::move(broken)) {}

    PassageState request(const std::string& robot, const Passage& passage, double now) override {
        constexpr double doorTime = 3; // Seconds.
        if (has(broken_, passage.name)) {
            return PassageState::OutOfService;
        }
        Device& device = devices_[{passage.kind, passage.name}];
        if (passage.kind == Passage::Kind::Door) {
            if (device.users.empty()) {
                device.openAt = now + doorTime;
            }
        } else if (!device.users.empty() && !device.users.contains(robot)) {
            return PassageState::Waiting;
        } else if (device.users.empty() || device.floor != passage.floor) {
            device.floor = passage.floor;
            device.openAt = now + std::max(doorTime, liftTime_ / 2);
        }
        device.users.insert(robot);
        return now >= device.openAt ? PassageState::Open : PassageState::Waiting;
    }

    void release(const std::string& robot, const Passage& passage) override {
        devices_[{passage.kind, passage.name}].users.erase(robot);
    }

private:
    struct Device {
        std::set<std::string> users;
        std::string floor; ///< That a lift is at, or is going to.
        double openAt = 0;
    };

    double liftTime_;
    std::vector<std::string> broken_;
    std::map<std::pair<Passage::Kind, std::string>, Device> devices_;
};

} // namespace
} // namespace simulated

std::unique_ptr<Facilities> simulateFacilities(double liftTime, std::vector<std::string> broken) {
    return std::make_unique<simulated::Building>(liftTime, std::move(broken));
}

} // namespace thermarover
