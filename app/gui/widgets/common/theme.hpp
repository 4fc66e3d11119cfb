#pragma once

#include "thermarover/painting/colours.hpp"

#include <QIcon>

namespace thermarover::gui {

enum class Appearance { System, Light, Dark };

/// Sets the style and palette of the whole application.
void applyAppearance(Appearance appearance);

/// The colours of drawings, for the appearance in force.
const Colours& colours();

/// An icon of resources/icons that takes the colour of the text around it.
QIcon icon(const QString& name);

/// A rounded square of one colour, for tables and legends.
QIcon swatch(const QColor& colour);

} // namespace thermarover::gui
