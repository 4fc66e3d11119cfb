#include "thermarover/architect_plans/lettering.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/room_words.hpp"

#include <regex>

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
    // An area, whose unit has been misread or left out.
    static const std::regex area(R"(\d+[.,]\d+ ?m.{0,3}|\d+,\d+)");
    if (constexpr std::size_t longestArea = 16; lower.size() <= longestArea && std::regex_match(lower, area)) {
        return true;
    }
    // A size code is a long number with few letters after it.
    constexpr std::size_t leastCodeDigits = 4;
    constexpr std::ptrdiff_t mostCodeLetters = 6;
    const auto words = splitWords(text);
    return !words.empty() && words.front().size() >= leastCodeDigits &&
           std::all_of(words.front().begin(), words.front().end(), isDigit) && letterCount(text) <= mostCodeLetters;
}

bool couldNameRoom(std::string_view text) {
    constexpr std::size_t mostWords = 4;
    constexpr std::ptrdiff_t leastLetters = 2;
    constexpr std::size_t shortestRoomNumber = 2; // bytes
    constexpr std::size_t longestRoomNumber = 6;
    const bool roomNumber =
        text.size() >= shortestRoomNumber && text.size() <= longestRoomNumber && isDigit(text.back());
    return !isMeasurement(text) && splitWords(text).size() <= mostWords && !text.ends_with(':') &&
           !text.starts_with("→") && (letterCount(text) >= leastLetters || roomNumber);
}

/// Whether two texts are lines of one name: of like size, one line apart, and about centred on each other.
bool continues(const Lettering& upper, const Lettering& lower) {
    // In heights of the upper text.
    constexpr double mostHeightDifference = 0.15;
    constexpr double leastLineSpacing = 0.5;
    constexpr double mostLineSpacing = 2.1;
    constexpr double mostSidewaysShift = 2.5;
    const double drop = upper.centre.y - lower.centre.y;
    const bool likeSize = std::abs(upper.height - lower.height) < mostHeightDifference * upper.height;
    const bool nextLine = drop > leastLineSpacing * upper.height && drop < mostLineSpacing * upper.height;
    const bool centred = std::abs(upper.centre.x - lower.centre.x) < mostSidewaysShift * upper.height;
    return likeSize && nextLine && centred;
}

/// The height at which the rooms' names are written: the median of the known words, or else of all texts.
double heightOfNames(const std::vector<Lettering>& texts) {
    const bool anyKnown = std::ranges::any_of(texts, [](const Lettering& text) { return namesRoom(text.text); });
    std::vector<double> heights;
    for (const Lettering& text : texts) {
        if (!anyKnown || namesRoom(text.text)) {
            heights.push_back(text.height);
        }
    }
    std::ranges::sort(heights);
    return heights.empty() ? 0 : heights[heights.size() / 2];
}

} // namespace

std::vector<PlanLabel> roomLabelsOf(std::vector<Lettering> lettering) {
    for (Lettering& line : lettering) {
        line.text.erase(line.text.find_last_not_of(",;| ") + 1);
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
    constexpr double heightTolerance = 0.12;
    const double usualHeight = heightOfNames(names);
    const auto isName = [&](const Lettering& name) {
        const double ratio = name.height / usualHeight;
        if (namesRoom(name.text)) {
            return ratio > 0.7 && ratio < 1.5;
        }
        return std::abs(ratio - 1) < heightTolerance && letterCount(name.text) > 3 && !namesOutdoors(name.text);
    };
    const auto prominence = [&](const Lettering& name) {
        return std::tuple(isName(name), namesRoom(name.text), letterCount(name.text) > 0, name.height);
    };
    std::stable_sort(names.begin(), names.end(),
                     [&](const Lettering& a, const Lettering& b) { return prominence(a) > prominence(b); });
    std::vector<PlanLabel> labels;
    labels.reserve(names.size());
    for (const Lettering& name : names) {
        labels.push_back({name.text, name.centre, isName(name) ? PlanLabel::Kind::Name : PlanLabel::Kind::Note});
    }
    return labels;
}

} // namespace thermarover
