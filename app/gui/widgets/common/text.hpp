#pragma once

#include <QString>
#include <filesystem>
#include <vector>

/// Between the modules' strings and numbers and what the window shows.
namespace thermarover::gui {

QString toQt(std::string_view text);
QString toQt(const std::string& text);
QString toQt(const std::filesystem::path& path);
std::filesystem::path toPath(const QString& text);

/// In the user's locale, with the unit.
QString formatNumber(double value, int decimals);
QString formatMetres(double metres, int decimals = 1);
QString formatArea(double squareMetres);
QString formatCount(std::size_t count);
QString formatTime(double seconds);

/// So that no line breaks between a number and its unit of length.
QString withUnitsAttached(QString text);

QString joined(const std::vector<std::string>& words, const QString& separator = ", ");

/// A user's text for a tooltip, where Qt would otherwise guess whether it is HTML.
QString plainToolTip(const QString& text);

/// A user's text for a menu or a button, where an ampersand would otherwise mark a shortcut.
QString plainMenuText(QString text);

} // namespace thermarover::gui
