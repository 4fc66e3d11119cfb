#pragma once

#include <QColor>

namespace thermarover {

/// The colours that plans are drawn in.
struct Colours {
    QColor outside, floor, wall, room, text, faintText, lane, door, selection, task, marker, danger, caution;

    static const Colours& light();
    static const Colours& dark();
};

/// A robot's colour. They differ for colour-blind people too, and repeat after eight.
QColor robotColour(int robot);

/// Black or white, whichever reads better on `background`.
QColor textColourOn(const QColor& background);

QColor withAlpha(QColor colour, int alpha);

} // namespace thermarover
