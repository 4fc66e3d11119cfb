#include "thermarover/core/table.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::string csvText(const std::string& text) {
    const auto start = text.find_first_not_of(" '");
    const bool formula =
        start != std::string::npos && std::string_view("=+-@\t\r\n").find(text[start]) != std::string_view::npos;
    if (!formula && text.find_first_of(",;|\"\t\r\n") == std::string::npos) {
        return text;
    }
    std::string cell = formula ? "\"'" : "\"";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell + '"';
}

} // namespace

CsvWriter::CsvWriter(const std::vector<std::string>& headings) : text_("\xEF\xBB\xBF") {
    addRow({headings.begin(), headings.end()});
}

void CsvWriter::addRow(const std::vector<Cell>& cells) {
    for (const Cell& cell : cells) {
        text_ += &cell == cells.data() ? "" : ",";
        text_ += std::holds_alternative<double>(cell) ? fmt::format("{:.10g}", std::get<double>(cell))
                                                      : csvText(std::get<std::string>(cell));
    }
    text_ += "\r\n";
}

} // namespace thermarover
