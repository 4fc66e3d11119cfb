#pragma once

#include "thermarover/link/plugin.hpp"

namespace thermarover {

class RosbridgePlugin : public QObject, public LinkProvider {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_LINK_PLUGIN FILE "link.json")
    Q_INTERFACES(thermarover::LinkProvider)

public:
    std::unique_ptr<Link> open(const LinkRequest& request) const override;
    std::unique_ptr<Facilities> openFacilities(const LinkRequest& request) const override;
    std::vector<TopicChoice> discover(const Address& address, const Progress& progress) const override;
};

} // namespace thermarover
