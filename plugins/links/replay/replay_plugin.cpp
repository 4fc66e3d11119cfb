#include "replay_plugin.hpp"

#include "thermarover/record/record.hpp"

#include <utility>

namespace thermarover {
namespace {

class ReplayLink : public Link {
public:
    explicit ReplayLink(const std::filesystem::path& file) : record_(file) {}

    LinkTraits traits() const override { return record_.traits(); }

    Messages receive(double now) override {
        const double from = std::exchange(played_, now);
        if (std::exchange(sought_, false)) {
            return record_.upTo(now);
        }
        return record_.between(from, now);
    }

    bool send(const std::string& /*robot*/, const Order& /*order*/) override { return false; }
    void seek(double /*time*/) override { sought_ = true; }

private:
    Record record_;
    double played_ = -infinity;
    bool sought_ = false;
};

} // namespace

std::unique_ptr<Link> ReplayPlugin::open(const LinkRequest& request) const {
    return std::make_unique<ReplayLink>(request.address.path);
}

} // namespace thermarover
