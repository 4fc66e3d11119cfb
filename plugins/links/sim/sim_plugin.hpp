#pragma once

#include "thermarover/link/plugin.hpp"

namespace thermarover {

class SimPlugin : public QObject, public LinkProvider {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_LINK_PLUGIN FILE "link.json")
    Q_INTERFACES(thermarover::LinkProvider)

public:
    std::unique_ptr<Link> open(const LinkRequest& request) const override;
    std::unique_ptr<Facilities> openFacilities(const LinkRequest& request) const override;
};

} // namespace thermarover
