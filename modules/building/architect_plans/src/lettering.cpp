#include "thermarover/architect_plans/lettering.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover {
namespace {

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Bytes beyond ASCII are taken for letters of some script.
std::ptrdiff_t letterCount(std::string_view text) {
    return std::count_if(text.begin(), text.end(), [](char letter) {
        return (letter & 0x80) != 0 || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
    });
}

/// Such as "25 m2", "3'6\" x 4'", "BH=700" or "3036 XO".
bool isMeasurement(std::string_view text) {
    const std::string lower = lowerCase(text);
    const bool digits = std::any_of(text.begin(), text.end(), isDigit);
    for (const std::string_view sign : {"m2", "m²", "㎡", " x ", "×", "'", "\"", "=", "sq", "%", "@"}) {
        if (digits && lower.find(sign) != std::string::npos) {
            return true;
        }
    }
    const auto words = splitWords(text);
    return !words.empty() && words.front().size() > 3 &&
           std::all_of(words.front().begin(), words.front().end(), isDigit) && letterCount(text) < 7;
}

bool couldNameRoom(std::string_view text) {
    constexpr std::size_t mostWords = 4;
    const bool roomNumber = text.size() >= 2 && text.size() <= 6 && isDigit(text.back());
    return !isMeasurement(text) && splitWords(text).size() <= mostWords && !text.ends_with(':') &&
           !text.starts_with("→") && (letterCount(text) >= 2 || roomNumber);
}

/// Whether two texts are lines of one name: of like size, one line apart, and about centred on each other.
bool continues(const Lettering& upper, const Lettering& lower) {
    const double drop = upper.centre.y - lower.centre.y;
    return std::abs(upper.height - lower.height) < 0.15 * upper.height && drop > 0.5 * upper.height &&
           drop < 2.1 * upper.height && std::abs(upper.centre.x - lower.centre.x) < 2.5 * upper.height;
}

} // namespace

std::vector<PlanLabel> roomLabelsOf(std::vector<Lettering> lettering) {
    for (Lettering& line : lettering) {
        line.text = trimmed(line.text);
    }
    std::erase_if(lettering, [](const Lettering& line) { return !couldNameRoom(line.text); });
    std::stable_sort(lettering.begin(), lettering.end(),
                     [](const Lettering& a, const Lettering& b) { return a.centre.y > b.centre.y; });
    std::vector<Lettering> names;
    for (const Lettering& line : lettering) {
        const auto above =
            std::find_if(names.rbegin(), names.rend(), [&](const Lettering& name) { return continues(name, line); });
        if (above == names.rend()) {
            names.push_back(line);
        } else {
            *above = {above->text + " " + line.text, line.centre, line.height};
        }
    }
    std::erase_if(names, [](const Lettering& name) { return !couldNameRoom(name.text); });
    const auto prominence = [](const Lettering& name) { return std::pair(letterCount(name.text) > 0, name.height); };
    std::stable_sort(names.begin(), names.end(),
                     [&](const Lettering& a, const Lettering& b) { return prominence(a) > prominence(b); });
    std::vector<PlanLabel> labels;
    labels.reserve(names.size());
    for (const Lettering& name : names) {
        labels.push_back({name.text, name.centre});
    }
    return labels;
}

} // namespace thermarover
