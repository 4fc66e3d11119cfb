#include "thermarover/core/table.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Quotes text where it needs that, and puts an apostrophe before what a spreadsheet would run as a formula.
std::string csvText(const std::string& text) {
    const auto start = text.find_first_not_of(" '");
    const bool formula =
        start != std::string::npos && std::string_view("=+-@\t\r\n").find(text[start]) != std::string_view::npos;
    if (!formula && text.find_first_of(",;|\"\t\r\n") == std::string::npos) {
        return text;
    }
    std::string cell = "\"";
    if (formula) {
        cell += '\'';
    }
    for (const char letter : text) {
        if (letter == '"') {
            cell += '"';
        }
        cell += letter;
    }
    return cell + '"';
}

} // namespace

CsvWriter::CsvWriter(const std::vector<std::string>& headings) : text_("\xEF\xBB\xBF") {
    addRow({headings.begin(), headings.end()});
}

void CsvWriter::addRow(const std::vector<Cell>& cells) {
    for (const Cell& cell : cells) {
        if (&cell != &cells.front()) {
            text_ += ',';
        }
        if (const double* number = std::get_if<double>(&cell)) {
            text_ += fmt::format("{:.10g}", *number);
        } else {
            text_ += csvText(std::get<std::string>(cell));
        }
    }
    text_ += "\r\n";
}

} // namespace thermarover
