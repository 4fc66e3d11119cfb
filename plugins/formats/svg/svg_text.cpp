#include "svg_text.hpp"

#include <QRegularExpression>
#include <QXmlStreamReader>
#include <QXmlStreamWriter>

namespace thermarover {
namespace {

/// What an element inherits, as far as it is given in attributes rather than in a style sheet.
struct TextStyle {
    double size = 12;
    double anchor = 0; ///< The share of a line that lies before its x.
    bool shown = true;
};

struct TextLine {
    double x = 0;
    double y = 0;
    TextStyle style;
    QString text;
};

QString propertyOf(const QXmlStreamAttributes& attributes, const QString& name) {
    for (const QStringView entry : attributes.value("style").split(';')) {
        if (const auto parts = entry.split(':'); parts.size() == 2 && parts[0].trimmed() == name) {
            return parts[1].trimmed().toString();
        }
    }
    return attributes.value(name).toString();
}

/// The first length of a list, or `fallback`.
double lengthOf(const QString& text, double fontSize, double fallback) {
    static const QRegularExpression pattern(R"(^\s*([-+]?[\d.]+(?:[eE][-+]?\d+)?)(em|%|pt|mm|cm|in)?)");
    const QHash<QString, double> units{
        {"", 1}, {"em", fontSize}, {"%", fontSize / 100}, {"pt", 1.25}, {"mm", 3.54}, {"cm", 35.4}, {"in", 90}};
    const QRegularExpressionMatch match = pattern.match(text);
    if (!match.hasMatch()) {
        return fallback;
    }
    return match.captured(1).toDouble() * units.value(match.captured(2));
}

TextStyle styleOf(const QXmlStreamReader& element, TextStyle style) {
    const QXmlStreamAttributes attributes = element.attributes();
    const QString anchor = propertyOf(attributes, "text-anchor");
    style.size = lengthOf(propertyOf(attributes, "font-size"), style.size, style.size);
    if (anchor == "start") {
        style.anchor = 0;
    } else if (anchor == "middle") {
        style.anchor = 0.5;
    } else if (anchor == "end") {
        style.anchor = 1;
    }
    style.shown = style.shown && propertyOf(attributes, "display") != "none" &&
                  !QStringList{"defs", "symbol", "title", "desc"}.contains(element.name());
    return style;
}

/// Reads a text element to its end. A span with a height of its own begins a new line.
std::vector<TextLine> readLines(QXmlStreamReader& reader, const TextStyle& inherited) {
    std::vector<TextLine> lines(1);
    std::vector<TextStyle> styles{inherited};
    do {
        if (reader.isStartElement()) {
            const TextStyle style = styles.emplace_back(styleOf(reader, styles.back()));
            const auto length = [&](const char* name, double fallback) {
                return lengthOf(reader.attributes().value(name).toString(), style.size, fallback);
            };
            const TextLine line{length("x", lines.back().x), length("y", lines.back().y) + length("dy", 0), style};
            if (line.y != lines.back().y || lines.back().text.trimmed().isEmpty()) {
                lines.push_back(line);
            }
        } else if (reader.isEndElement()) {
            styles.pop_back();
        } else if (reader.isCharacters() && styles.back().shown) {
            lines.back().text += reader.text();
        }
    } while (styles.size() > 1 && reader.readNext() != QXmlStreamReader::Invalid);
    return lines;
}

void replaceText(QXmlStreamReader& reader, const TextStyle& inherited, QXmlStreamWriter& writer, QStringList& texts) {
    // An estimate of a letter's box, in font sizes.
    constexpr double letterWidth = 0.55;
    constexpr double letterHeight = 0.9;
    const QString transform = reader.attributes().value("transform").toString();
    for (const TextLine& line : readLines(reader, inherited)) {
        const QString text = line.text.simplified();
        if (text.isEmpty()) {
            continue;
        }
        const double width = letterWidth * line.style.size * static_cast<double>(text.size());
        const double height = letterHeight * line.style.size;
        writer.writeEmptyElement("rect");
        writer.writeAttribute("id", SvgWithoutText::idOfBox(texts.size()));
        writer.writeAttribute("style", "fill:none;stroke:none");
        writer.writeAttribute("transform", QString("%1 translate(%2 %3) scale(%4 %5)")
                                               .arg(transform)
                                               .arg(line.x - line.style.anchor * width, 0, 'f')
                                               .arg(line.y - height, 0, 'f')
                                               .arg(width, 0, 'f')
                                               .arg(height, 0, 'f'));
        writer.writeAttribute("width", "1");
        writer.writeAttribute("height", "1");
        texts.append(text);
    }
}

} // namespace

SvgWithoutText liftText(const QByteArray& svg) {
    SvgWithoutText result;
    QXmlStreamReader reader(svg);
    reader.setNamespaceProcessing(false);
    QXmlStreamWriter writer(&result.svg);
    std::vector<TextStyle> styles(1);
    while (!reader.atEnd()) {
        reader.readNext();
        if (reader.isStartElement() && reader.name() == u"text") {
            replaceText(reader, styles.back(), writer, result.lines);
        } else if (reader.isStartElement()) {
            styles.push_back(styleOf(reader, styles.back()));
            writer.writeStartElement(reader.qualifiedName().toString());
            for (const QXmlStreamAttribute& attribute : reader.attributes()) {
                writer.writeAttribute(attribute.qualifiedName().toString(), attribute.value().toString());
            }
        } else if (reader.isEndElement()) {
            styles.pop_back();
            writer.writeEndElement();
        } else if (reader.isCharacters()) {
            writer.writeCharacters(reader.text().toString());
        }
    }
    if (reader.hasError()) {
        return {svg};
    }
    return result;
}

} // namespace thermarover
