#pragma once

#include "thermarover/extension/formats.hpp"

#include <QObject>
#include <QtPlugin>

/// The one header that a plugin includes. docs/plugins.md shows how to write one.

#define THERMAROVER_FORMAT_PLUGIN "thermarover.FormatPlugin/1"

Q_DECLARE_INTERFACE(thermarover::PlanReader, "thermarover.PlanReader/1")
Q_DECLARE_INTERFACE(thermarover::CloudReader, "thermarover.CloudReader/1")
Q_DECLARE_INTERFACE(thermarover::ThermogramReader, "thermarover.ThermogramReader/1")
Q_DECLARE_INTERFACE(thermarover::CloudWriter, "thermarover.CloudWriter/1")
