#include "dxf_text.hpp"

#include "thermarover/core/text.hpp"

#include <QRegularExpression>

namespace thermarover {

std::string decodeDxf(std::string bytes) {
    const auto declared = bytes.find("$DWGCODEPAGE");
    if (declared != std::string::npos && !isUtf8(bytes)) {
        const auto words = splitWords(std::string_view(bytes).substr(declared, 60));
        if (words.size() > 2 && lowerCase(words[2]).starts_with("ansi_")) {
            bytes = convertToUtf8(bytes, "CP" + std::string(words[2].substr(5))).value_or(bytes);
        }
    }
    return decodeText(std::move(bytes));
}

std::vector<std::string> plainDxfLines(std::string_view text) {
    static const QRegularExpression character(R"(\\U\+([0-9A-Fa-f]{4}))");
    static const QRegularExpression formatting(R"(\\[ACcFfHQTWp][^;]*;|\\[LlOoKk]|[{}]|%%[uUoOkK])");
    QString plain = QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
    for (auto match = character.match(plain); match.hasMatch(); match = character.match(plain)) {
        plain.replace(match.capturedStart(), match.capturedLength(), QChar(match.captured(1).toUShort(nullptr, 16)));
    }
    plain.remove(formatting)
        .replace("\\~", " ")
        .replace("%%d", "°", Qt::CaseInsensitive)
        .replace("%%p", "±", Qt::CaseInsensitive);
    std::vector<std::string> lines;
    for (const QString& line : plain.split("\\P")) {
        lines.push_back(line.simplified().toStdString());
    }
    return lines;
}

} // namespace thermarover
