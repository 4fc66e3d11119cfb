#include "thermarover/link/plugin.hpp"

using namespace thermarover;

namespace {

/// A simulated sensor that reads the same air temperature once a second.
class ThermometerLink : public Link {
public:
    ThermometerLink(std::string name, double celsius) : name_(std::move(name)), celsius_(celsius) {}

    LinkTraits traits() const override { return {.robots = {name_}, .simulated = true, .takesOrders = false}; }

    Messages receive(double now) override {
        if (now < nextReading_) {
            return {};
        }
        nextReading_ = now + 1;
        return {{name_, now, message::Reading{Quantity::Temperature, celsius_}}};
    }

    bool send(const std::string& /*robot*/, const Order& /*order*/) override { return false; }

private:
    std::string name_;
    double celsius_;
    double nextReading_ = 0;
};

} // namespace

/// Opens addresses such as "thermometer:?celsius=19".
class Thermometer : public QObject, public LinkProvider {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_LINK_PLUGIN FILE "thermometer.json")
    Q_INTERFACES(thermarover::LinkProvider)

public:
    std::unique_ptr<Link> open(const LinkRequest& request) const override {
        request.address.requireOptionsAmong({"celsius"});
        return std::make_unique<ThermometerLink>(request.robot, request.address.number("celsius", 20, -50, 100));
    }
};

#include "thermometer.moc"
