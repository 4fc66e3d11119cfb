#pragma once

#include <QByteArray>
#include <QStringList>

namespace thermarover {

/// An SVG in which each line of text has given way to an invisible box of about its size. Qt draws text as outlines and
/// cannot say where it stands, but it can for a box, with all transforms applied.
struct SvgWithoutText {
    QByteArray svg;
    QStringList lines;

    static QString idOfBox(qsizetype line) { return QString("thermarover-line-%1").arg(line); }
};

/// What is not XML, such as a compressed SVG, comes back unchanged.
SvgWithoutText liftText(const QByteArray& svg);

} // namespace thermarover
