#include "workbook.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <pugixml.hpp>
#include <zip.h>

#include <cmath>
#include <memory>

namespace thermarover::xlsx {
namespace {

constexpr std::uint64_t largestPart = 500'000'000; // Bytes of XML.
constexpr std::size_t mostColumns = 16384;         // Excel's own limit.
constexpr std::size_t mostCells = 20'000'000;

/// The name without its prefix, which programs choose freely.
std::string_view localName(const char* name) {
    const std::string_view whole = name;
    return whole.substr(whole.find(':') + 1);
}

std::vector<pugi::xml_node> childrenCalled(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : parent.children()) {
        if (localName(child.name()) == name) {
            found.push_back(child);
        }
    }
    return found;
}

pugi::xml_node childCalled(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node child) { return localName(child.name()) == name; });
}

class Archive {
public:
    explicit Archive(std::filesystem::path file)
        : file_(std::move(file)), archive_(zip_open(file_.c_str(), ZIP_RDONLY, nullptr), zip_discard) {
        if (!archive_) {
            failAsDamaged();
        }
    }

    bool has(const std::string& part) const {
        return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
    }

    pugi::xml_document read(const std::string& part) const {
        zip_stat_t facts;
        if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &facts) != 0) {
            failAsDamaged();
        }
        if (facts.size > largestPart) {
            throw InputError({file_}, "a sheet has more than the limit of 500 MB when unpacked", "Save it as CSV.");
        }
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(zip_fopen_index(archive_.get(), facts.index, 0),
                                                                      zip_fclose);
        // Asking for one byte more makes libzip reach the end, where it checks the CRC.
        std::string bytes(facts.size + 1, '\0');
        pugi::xml_document document;
        if (!entry || zip_fread(entry.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(facts.size) ||
            !document.load_buffer(bytes.data(), facts.size, pugi::parse_default | pugi::parse_ws_pcdata_single)) {
            failAsDamaged();
        }
        return document;
    }

    [[noreturn]] void failAsDamaged() const {
        throw InputError({file_}, "the workbook is cut short or damaged", "Copy or save it again.");
    }

private:
    std::filesystem::path file_;
    std::unique_ptr<zip_t, void (*)(zip_t*)> archive_;
};

/// The text of a string, which may be in runs of several fonts. Its phonetic guide is no part of it.
std::string textOf(pugi::xml_node item) {
    std::string text = childCalled(item, "t").text().get();
    for (const pugi::xml_node run : childrenCalled(item, "r")) {
        text += childCalled(run, "t").text().get();
    }
    constexpr std::string_view escapedReturn = "_x000D_";
    for (auto at = text.find(escapedReturn); at != std::string::npos; at = text.find(escapedReturn, at)) {
        text.erase(at, escapedReturn.size());
    }
    return text;
}

enum class NumberStyle { Plain, Date, Percentage };

NumberStyle styleOfCode(std::string_view code) {
    // Text in quotes, escaped letters and parts in brackets, such as colours, say nothing of the number.
    std::string letters;
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (code[at] == '"' || code[at] == '[') {
            at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
        } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
            ++at;
        } else {
            letters += code[at];
        }
    }
    if (lowerCase(letters).find_first_of("ymdhs") != std::string::npos) {
        return NumberStyle::Date;
    }
    return letters.find('%') != std::string::npos ? NumberStyle::Percentage : NumberStyle::Plain;
}

/// Section 18.8.30 lists the formats that a file need not spell out.
NumberStyle styleOfBuiltIn(int id) {
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) {
        return NumberStyle::Date;
    }
    return id == 9 || id == 10 ? NumberStyle::Percentage : NumberStyle::Plain;
}

std::vector<NumberStyle> stylesOf(pugi::xml_node styleSheet) {
    std::map<int, NumberStyle> own;
    for (const pugi::xml_node format : childCalled(styleSheet, "numFmts").children()) {
        own[format.attribute("numFmtId").as_int()] = styleOfCode(format.attribute("formatCode").value());
    }
    std::vector<NumberStyle> styles;
    for (const pugi::xml_node format : childrenCalled(childCalled(styleSheet, "cellXfs"), "xf")) {
        const int id = format.attribute("numFmtId").as_int();
        styles.push_back(own.contains(id) ? own[id] : styleOfBuiltIn(id));
    }
    return styles;
}

/// "AB12" is in column 27, counted from 0.
std::optional<std::size_t> columnOf(std::string_view reference) {
    const std::string_view letters = reference.substr(0, reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    if (letters.empty() || letters.size() > 3) {
        return std::nullopt;
    }
    std::size_t number = 0;
    for (const char letter : letters) {
        number = 26 * number + (letter - 'A' + 1);
    }
    return number - 1;
}

/// What the sheets of a workbook have in common.
struct CellReader {
    std::vector<std::string> sharedStrings;
    std::vector<NumberStyle> styles;
    double unixEpoch = 25569; ///< As a count of days.

    std::string dateText(double days) const {
        constexpr double secondsADay = 86400;
        if (days < 1) {
            return fmt::format("{:%H:%M:%S}", fmt::gmtime(std::llround(days * secondsADay)));
        }
        const std::tm calendar = fmt::gmtime(std::llround((days - unixEpoch) * secondsADay));
        if (days == std::floor(days)) {
            return fmt::format("{:%Y-%m-%d}", calendar);
        }
        return fmt::format("{:%Y-%m-%d %H:%M:%S}", calendar);
    }

    std::string numberText(double number, std::size_t style) const {
        constexpr double lastDay = 2'958'465; // The end of the year 9999.
        if (style < styles.size() && styles[style] == NumberStyle::Date && number >= 0 && number <= lastDay) {
            return dateText(number);
        }
        if (style < styles.size() && styles[style] == NumberStyle::Percentage) {
            return fmt::format("{:.15g}%", 100 * number);
        }
        return fmt::format("{:.15g}", number);
    }

    std::string text(pugi::xml_node cell, const Archive& archive) const {
        const std::string_view type = cell.attribute("t").value();
        const pugi::xml_text value = childCalled(cell, "v").text();
        if (type == "inlineStr") {
            return textOf(childCalled(cell, "is"));
        }
        if (!value) {
            // A formula that no spreadsheet has worked out yet. It must not pass for an empty cell.
            const pugi::xml_node formula = childCalled(cell, "f");
            return !formula.empty() && type != "str" ? fmt::format("={}", formula.text().get()) : "";
        }
        if (type == "s") {
            if (value.as_ullong() >= sharedStrings.size()) {
                archive.failAsDamaged();
            }
            return sharedStrings[value.as_ullong()];
        }
        if (type == "b") {
            return value.as_bool() ? "TRUE" : "FALSE";
        }
        const auto number = parseNumber(value.get());
        if (number && (type.empty() || type == "n")) {
            return numberText(*number, cell.attribute("s").as_uint());
        }
        return value.get();
    }
};

std::vector<TextTable::Row> rowsOf(pugi::xml_node worksheet, const CellReader& reader, const Archive& archive,
                                   std::size_t mostRows) {
    std::vector<TextTable::Row> rows;
    std::size_t line = 0;
    std::size_t width = 0;
    for (const pugi::xml_node entry : childrenCalled(childCalled(worksheet, "sheetData"), "row")) {
        line = entry.attribute("r").as_ullong(line + 1);
        TextTable::Row row{line};
        std::size_t column = 0;
        for (const pugi::xml_node cell : childrenCalled(entry, "c")) {
            column = columnOf(cell.attribute("r").value()).value_or(column);
            if (const std::string text(trimmed(reader.text(cell, archive))); !text.empty() && column < mostColumns) {
                row.cells.resize(std::max(row.cells.size(), column + 1));
                row.cells[column] = text;
            }
            ++column;
        }
        width = std::max(width, row.cells.size());
        if (!row.cells.empty()) {
            rows.push_back(std::move(row));
        }
        if (width * rows.size() > mostCells) {
            throw InputError("a sheet has more than the limit of 20 million cells", "Save it as CSV.");
        }
        if (rows.size() == mostRows) {
            break;
        }
    }
    for (TextTable::Row& row : rows) {
        row.cells.resize(width);
    }
    return rows;
}

} // namespace

std::vector<Worksheet> readWorkbook(const std::filesystem::path& file, std::size_t mostRows) {
    const Archive archive(file);
    if (!archive.has("xl/workbook.xml")) {
        throw InputError({file}, "this is an archive, or a spreadsheet of another kind than XLSX",
                         "Save the table as XLSX or CSV.");
    }
    CellReader reader;
    std::map<std::string, std::string> partsById;
    const pugi::xml_document relations = archive.read("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node relation : relations.document_element().children()) {
        const std::string target = relation.attribute("Target").value();
        const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        const std::string_view type = relation.attribute("Type").value();
        if (type.ends_with("/worksheet")) {
            partsById[relation.attribute("Id").value()] = part;
        } else if (type.ends_with("/styles")) {
            reader.styles = stylesOf(archive.read(part).document_element());
        } else if (type.ends_with("/sharedStrings")) {
            const pugi::xml_document strings = archive.read(part);
            for (const pugi::xml_node item : childrenCalled(strings.document_element(), "si")) {
                reader.sharedStrings.push_back(textOf(item));
            }
        }
    }
    const pugi::xml_document workbook = archive.read("xl/workbook.xml");
    if (childCalled(workbook.document_element(), "workbookPr").attribute("date1904").as_bool()) {
        reader.unixEpoch = 24107;
    }
    std::vector<Worksheet> sheets;
    for (const pugi::xml_node sheet : childCalled(workbook.document_element(), "sheets").children()) {
        const auto id = sheet.find_attribute([](pugi::xml_attribute each) { return localName(each.name()) == "id"; });
        if (partsById.contains(id.value())) {
            const pugi::xml_document part = archive.read(partsById[id.value()]);
            sheets.push_back(
                {sheet.attribute("name").value(),
                 std::string_view(sheet.attribute("state").as_string("visible")) != "visible",
                 blamingFile(file, [&] { return rowsOf(part.document_element(), reader, archive, mostRows); })});
        }
    }
    return sheets;
}

} // namespace thermarover::xlsx
