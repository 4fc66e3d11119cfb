#include "stated_unit.hpp"

#include "thermarover/core/text.hpp"

#include <QRegularExpression>
#include <array>

namespace thermarover {

std::set<std::string> unitsStatedIn(std::string_view heading) {
    constexpr auto options = QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption;
    static const QRegularExpression naming(R"(\\|/\S+/|\.(jpe?g|seq|csq|irb|is2|bmt)\b|^\W*(file|path|site|address))",
                                           options);
    static const QRegularExpression aboutUnit(R"(\bunits?\b|einheit|unité|unidad)", options);
    static const QRegularExpression setting(R"(\d)", options);
    static const std::array<std::pair<const char*, QRegularExpression>, 3> spellings{
        {{"celsius", QRegularExpression(R"([°º*] ?C\b|℃|celsius|\bdeg\.? ?C\b|[(\[]C[)\]]|unit\w*\W+C\W*$)", options)},
         {"fahrenheit",
          QRegularExpression(R"([°º*] ?F\b|℉|fahrenheit|\bdeg\.? ?F\b|[(\[]F[)\]]|unit\w*\W+F\W*$)", options)},
         // Kelvin is also a name, so it must end its line or its brackets.
         {"kelvin", QRegularExpression(R"(\bkelvins?\W*$|kelvin[)\]]|[(\[]K[)\]]|unit\w*\W+K\W*$)", options)}}};
    enum Rank { AboutUnit, Title, Setting };
    std::array<std::set<std::string>, 3> byRank;
    for (const std::string_view text : splitAt(heading, '\n')) {
        const QString line = QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
        Rank rank = Title;
        if (line.contains(aboutUnit)) {
            rank = AboutUnit;
        } else if (line.contains(naming)) {
            continue;
        } else if (line.contains(setting)) {
            rank = Setting;
        }
        for (const auto& [unit, spelling] : spellings) {
            if (line.contains(spelling)) {
                byRank.at(rank).insert(unit);
            }
        }
    }
    for (const std::set<std::string>& units : byRank) {
        if (!units.empty()) {
            return units;
        }
    }
    return {};
}

} // namespace thermarover
