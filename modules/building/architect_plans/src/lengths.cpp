#include "thermarover/architect_plans/scale_proposal.hpp"
#include "thermarover/core/text.hpp"

#include <regex>

namespace thermarover {
namespace {

constexpr double metresPerInch = 0.0254;

/// With plain quotation marks for the typographic ones, and in lower case.
std::string plainLength(std::string_view text) {
    std::string plain = lowerCase(trimmed(text));
    for (const auto& [sign, mark] : std::initializer_list<std::pair<std::string_view, const char*>>{
             {"′", "'"}, {"’", "'"}, {"″", "\""}, {"”", "\""}, {"''", "\""}}) {
        for (auto at = plain.find(sign); at != std::string::npos; at = plain.find(sign)) {
            plain.replace(at, sign.size(), mark);
        }
    }
    return plain;
}

} // namespace

std::optional<double> parseLength(std::string_view text) {
    constexpr std::size_t longestLength = 40; // bytes; the regular expressions recurse for each
    if (text.size() > longestLength) {
        return std::nullopt;
    }
    static const std::regex metric(R"((\d+(?:[.,]\d+)?) ?(mm|cm|m))");
    static const std::regex imperial(
        R"((?:(\d+(?:[.,]\d+)?) ?(?:'|ft|feet|foot)[ -]*)?(?:(\d+(?:[.,]\d+)?)?? ?(?:(\d+)/(\d+))? ?("|in|inch|inches)?))");
    const std::string plain = plainLength(text);
    std::smatch parts;
    const auto number = [&](std::size_t part) { return parseTypedNumber(parts.str(part)).value_or(0); };
    double metres = 0;
    if (std::regex_match(plain, parts, metric)) {
        static const std::map<std::string, double> units{{"mm", 0.001}, {"cm", 0.01}, {"m", 1}};
        metres = number(1) * units.at(parts.str(2));
    } else if (std::regex_match(plain, parts, imperial) && (parts[1].matched || parts[5].matched)) {
        const double fraction = number(4) > 0 ? number(3) / number(4) : 0;
        metres = (12 * number(1) + number(2) + fraction) * metresPerInch;
    }
    if (metres > 0) {
        return metres;
    }
    return std::nullopt;
}

} // namespace thermarover
