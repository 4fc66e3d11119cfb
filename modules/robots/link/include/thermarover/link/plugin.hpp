#pragma once

#include "thermarover/link/provider.hpp"

#include <QObject>
#include <QtPlugin>

/// The one header that a link plugin includes. docs/plugins.md shows how to write one, and lists the members of its
/// link.json.

#define THERMAROVER_LINK_PLUGIN "thermarover.LinkPlugin/1"

Q_DECLARE_INTERFACE(thermarover::LinkProvider, "thermarover.LinkProvider/1")
