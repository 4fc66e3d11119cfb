#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <memory>

namespace thermarover {
namespace {

constexpr std::string_view whiteSpace = " \t\r\n\v\f";
constexpr std::string_view noBreakSpace = "\xC2\xA0";
constexpr std::string_view minusSign = "\xE2\x88\x92";

} // namespace

std::string_view trimmed(std::string_view text) {
    std::size_t before = 0;
    while (text.size() != before) {
        before = text.size();
        text.remove_prefix(std::min(text.find_first_not_of(whiteSpace), text.size()));
        text.remove_suffix(text.size() - (text.find_last_not_of(whiteSpace) + 1));
        if (text.starts_with(noBreakSpace)) {
            text.remove_prefix(noBreakSpace.size());
        }
        if (text.ends_with(noBreakSpace)) {
            text.remove_suffix(noBreakSpace.size());
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

std::string foldedCase(std::string_view text) {
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; })) {
        return lowerCase(text);
    }
    // macOS keeps accents apart from their letters, so they are composed too.
    const auto toLower = [](utf8proc_int32_t letter, void* /*data*/) { return utf8proc_tolower(letter); };
    utf8proc_uint8_t* bytes = nullptr;
    const utf8proc_ssize_t length = utf8proc_map_custom(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                                        std::ssize(text), &bytes, UTF8PROC_COMPOSE, toLower, nullptr);
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, &std::free);
    if (length < 0) {
        return lowerCase(text);
    }
    return {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(length)};
}

std::string capitalised(std::string_view text) {
    std::string result(text);
    if (!result.empty() && result[0] >= 'a' && result[0] <= 'z') {
        result[0] = static_cast<char>(result[0] - 'a' + 'A');
    }
    return result;
}

std::vector<std::string_view> splitWords(std::string_view text) {
    std::vector<std::string_view> words;
    auto start = text.find_first_not_of(whiteSpace);
    while (start != std::string_view::npos) {
        const auto end = text.find_first_of(whiteSpace, start);
        words.push_back(text.substr(start, end - start));
        start = text.find_first_not_of(whiteSpace, end);
    }
    return words;
}

std::vector<std::string_view> splitAt(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    std::size_t start = 0;
    while (start <= text.size()) {
        const auto end = std::min(text.find(separator, start), text.size());
        parts.push_back(trimmed(text.substr(start, end - start)));
        start = end + 1;
    }
    return parts;
}

std::string_view takeLine(std::string_view& text) {
    const auto end = std::min(text.find('\n'), text.size());
    std::string_view line = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    if (line.ends_with('\r')) {
        line.remove_suffix(1);
    }
    return line;
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return value;
}

std::optional<double> parseTypedNumber(std::string_view text) {
    std::string plain(trimmed(text));
    if (plain.starts_with(minusSign)) {
        plain.replace(0, minusSign.size(), 1, '-');
    }
    std::replace(plain.begin(), plain.end(), ',', '.');
    const auto value = parseNumber(plain);
    if (!value || !std::isfinite(*value)) {
        return std::nullopt;
    }
    return value;
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t longest = 60;
    const bool readable = isUtf8(text);
    std::string shown;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool continuesLetter = readable && (byte & 0xC0U) == 0x80U;
        if (shown.size() >= longest && !continuesLetter) {
            shown += "...";
            break;
        }
        const bool printable = byte >= 0x20 && (byte < 0x7F || readable);
        shown += printable ? letter : '?';
    }
    return fmt::format("\"{}\"", shown);
}

std::string counted(std::size_t count, std::string_view noun) {
    if (count == 1) {
        return fmt::format("1 {}", noun);
    }
    return fmt::format("{} {}s", count, noun);
}

std::string listed(const std::vector<std::string>& items, std::size_t limit) {
    if (items.empty()) {
        return "";
    }
    if (items.size() == 1) {
        return items.front();
    }
    if (items.size() > limit + 1) {
        const auto end = items.begin() + static_cast<std::ptrdiff_t>(limit);
        return fmt::format("{} and {} more", fmt::join(items.begin(), end, ", "), items.size() - limit);
    }
    return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string formatDuration(double seconds) {
    const auto whole = std::llround(seconds);
    if (whole < 60) {
        return fmt::format("{} s", whole);
    }
    if (whole < 3600) {
        return fmt::format("{} min {} s", whole / 60, whole % 60);
    }
    const auto minutes = (whole + 30) / 60;
    return fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

} // namespace thermarover
