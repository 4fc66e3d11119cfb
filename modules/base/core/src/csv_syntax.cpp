#include "csv_syntax.hpp"

#include "thermarover/core/text.hpp"

#include <algorithm>

namespace thermarover::csv {
namespace {

/// Moves the text up to the closing quote into `cell`, with each doubled quote as one. False if there is no such quote.
bool takeQuoted(std::string_view& text, std::string& cell) {
    while (true) {
        const auto quote = text.find('"');
        if (quote == std::string_view::npos) {
            return false;
        }
        cell += text.substr(0, quote);
        text.remove_prefix(quote + 1);
        if (!text.starts_with('"')) {
            return true;
        }
        cell += '"';
        text.remove_prefix(1);
    }
}

void addUnlessEmpty(std::vector<TextTable::Row>& rows, TextTable::Row row) {
    for (std::string& cell : row.cells) {
        cell = std::string(trimmed(cell));
    }
    if (std::ranges::any_of(row.cells, [](const std::string& cell) { return !cell.empty(); })) {
        rows.push_back(std::move(row));
    }
}

} // namespace

SplitText splitRows(std::string_view text, char separator) {
    SplitText split{.separator = separator};
    std::size_t line = 1;
    TextTable::Row row{line, {""}};
    while (!text.empty()) {
        const char letter = text.front();
        text.remove_prefix(1);
        if (letter == '"' && trimmed(row.cells.back()).empty()) {
            std::string quoted;
            if (!takeQuoted(text, quoted)) {
                split.unclosedQuoteLine = row.line;
                return split;
            }
            row.cells.back() += quoted;
            line += std::ranges::count(quoted, '\n');
        } else if (letter == separator) {
            row.cells.emplace_back();
        } else if (letter == '\n') {
            addUnlessEmpty(split.rows, std::move(row));
            ++line;
            row = {line, {""}};
        } else {
            row.cells.back() += letter;
        }
    }
    addUnlessEmpty(split.rows, std::move(row));
    return split;
}

std::optional<char> evidentDecimalMark(std::string_view number) {
    const auto first = number.find_first_of(".,");
    const auto last = number.find_last_of(".,");
    if (last == std::string_view::npos || number.find_first_not_of("0123456789.,+-eE") != std::string_view::npos) {
        return std::nullopt;
    }
    if (number[first] != number[last]) {
        return number[last];
    }
    if (first != last) {
        return std::nullopt;
    }
    std::string_view whole = number.substr(0, last);
    if (whole.starts_with('-') || whole.starts_with('+')) {
        whole.remove_prefix(1);
    }
    const bool threeDigitsFollow = number.size() - last == 4 && number.find_first_of("eE") == std::string_view::npos;
    const bool couldBeThousands = !whole.empty() && whole.size() <= 3 && whole.front() != '0';
    if (threeDigitsFollow && couldBeThousands) {
        return std::nullopt;
    }
    return number[last];
}

std::optional<std::string> ungrouped(std::string number, char decimalMark) {
    const char* otherMark = decimalMark == '.' ? "," : ".";
    for (const std::string_view mark : {otherMark, " ", "'", "\u00A0", "\u202F"}) {
        for (auto at = number.find(mark); at != std::string::npos; at = number.find(mark)) {
            number.erase(at, mark.size());
            const auto endOfDigits = std::min(number.find_first_not_of("0123456789", at), number.size());
            if (at == 0 || endOfDigits != at + 3) {
                return std::nullopt;
            }
        }
    }
    return number;
}

} // namespace thermarover::csv
