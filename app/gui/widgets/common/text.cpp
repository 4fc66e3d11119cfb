#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"

#include <QFile>
#include <QLocale>
#include <QRegularExpression>

namespace thermarover::gui {

QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString toQt(const std::string& text) {
    return QString::fromStdString(text);
}

QString toQt(const std::filesystem::path& path) {
    return QFile::decodeName(path.c_str());
}

std::filesystem::path toPath(const QString& text) {
    return QFile::encodeName(text).toStdString();
}

QString formatNumber(double value, int decimals) {
    // A small negative value would show as -0.0.
    if (std::abs(value) < 0.5 * std::pow(10, -decimals)) {
        value = 0;
    }
    return QLocale().toString(value, 'f', decimals);
}

QString formatMetres(double metres, int decimals) {
    return formatNumber(metres, decimals) + QStringLiteral("\u00A0m");
}

QString formatArea(double squareMetres) {
    return formatNumber(squareMetres, 1) + QStringLiteral("\u00A0m²");
}

QString formatCount(std::size_t count) {
    return QLocale().toString(static_cast<qulonglong>(count));
}

QString formatTime(double seconds) {
    return toQt(formatDuration(seconds)).replace(' ', QChar::Nbsp);
}

QString withUnitsAttached(QString text) {
    static const QRegularExpression gap(R"((?<=\d) (?=(mm|m|ft|in)\b))");
    return text.replace(gap, QChar(QChar::Nbsp));
}

QString joined(const std::vector<std::string>& words, const QString& separator) {
    QStringList list;
    for (const std::string& word : words) {
        list.append(toQt(word));
    }
    return list.join(separator);
}

QString plainToolTip(const QString& text) {
    return "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
}

QString plainMenuText(QString text) {
    return text.replace('&', "&&");
}

} // namespace thermarover::gui
