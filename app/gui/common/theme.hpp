#pragma once

#include <QColor>
#include <QIcon>

namespace thermarover::gui {

enum class Appearance { System, Light, Dark };

/// Sets the style and palette of the whole application.
void applyAppearance(Appearance appearance);

/// The colours of drawings, for the appearance in force.
struct Colours {
    QColor outside, floor, wall, room, corridor, text, faintText, lane, selection, task, danger, caution;
};
const Colours& colours();

/// A robot's colour. They differ for colour-blind people too, and repeat after eight.
QColor robotColour(int robot);

/// Black or white, whichever reads better on `background`.
QColor textColourOn(const QColor& background);

/// An icon of resources/icons that takes the colour of the text around it.
QIcon icon(const QString& name);

/// A rounded square of one colour, for tables and legends.
QIcon swatch(const QColor& colour);

} // namespace thermarover::gui
