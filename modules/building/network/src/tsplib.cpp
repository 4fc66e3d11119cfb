#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/network/distance_table.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <map>

namespace thermarover {
namespace tsplib {
namespace {

/// The file's "KEY: value" lines and the numbers of its sections, with keys and values in lower case.
struct Content {
    std::map<std::string, std::string> entries;
    std::map<std::string, std::vector<double>> sections;
};

Content parse(std::string_view text) {
    Content content;
    std::vector<double>* section = nullptr;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = trimmed(takeLine(text));
        const std::vector<std::string_view> words = splitWords(line);
        if (words.empty()) {
            continue;
        }
        if (section == nullptr || !parseNumber(words.front())) {
            const std::size_t end = std::min(line.find(':'), words.front().size());
            const std::string key = lowerCase(line.substr(0, end));
            if (key == "eof") {
                break;
            }
            if (key.ends_with("_section")) {
                section = &content.sections[key];
                continue;
            }
            if (section == nullptr || line.find(':') != std::string_view::npos) {
                std::string_view value = trimmed(line.substr(end));
                if (value.starts_with(':')) {
                    value.remove_prefix(1);
                }
                content.entries[key] = lowerCase(trimmed(value));
                continue;
            }
        }
        for (const std::string_view word : words) {
            const auto value = parseNumber(word);
            if (!value || !(std::abs(*value) < 1e15)) {
                throw InputError({{}, fmt::format("line {}", number)}, inQuotes(word) + " is not a number",
                                 "Correct it, with a decimal point.");
            }
            section->push_back(*value);
        }
    }
    return content;
}

void requireCount(const std::vector<double>& numbers, std::size_t count, std::string_view section) {
    if (numbers.size() != count) {
        throw InputError(fmt::format("{} has {} numbers where DIMENSION calls for {}", section, numbers.size(), count),
                         "The file may be cut short; copy it again, or correct DIMENSION.");
    }
}

using City = std::array<double, 3>;
using Metric = double (*)(const City&, const City&);

double euclidean(const City& a, const City& b) {
    return std::sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]));
}

/// Coordinates are degrees.minutes. The format fixes its own pi and radius of the earth.
double geographic(const City& a, const City& b) {
    const auto angle = [](double value) {
        return 3.141592 * (std::trunc(value) + 5 * (value - std::trunc(value)) / 3) / 180;
    };
    const double across = std::cos(angle(a[1]) - angle(b[1]));
    const double cosine =
        ((1 + across) * std::cos(angle(a[0]) - angle(b[0])) - (1 - across) * std::cos(angle(a[0]) + angle(b[0]))) / 2;
    return std::floor(6378.388 * std::acos(std::clamp(cosine, -1.0, 1.0)) + 1);
}

Metric metricCalled(const std::string& type) {
    static const std::map<std::string, Metric> metrics{
        {"euc", [](const City& a, const City& b) { return std::floor(euclidean(a, b) + 0.5); }},
        {"ceil", [](const City& a, const City& b) { return std::ceil(euclidean(a, b)); }},
        {"man",
         [](const City& a, const City& b) {
             return std::floor(std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]) + 0.5);
         }},
        {"max",
         [](const City& a, const City& b) {
             return std::floor(std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])}) + 0.5);
         }},
        {"att",
         [](const City& a, const City& b) {
             return std::ceil(std::sqrt(((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])) / 10));
         }},
        {"geo", geographic}};
    const auto found = metrics.find(type.substr(0, type.find('_')));
    if (found == metrics.end()) {
        throw InputError("EDGE_WEIGHT_TYPE " + inQuotes(type) + " is not known",
                         "Use EUC_2D, EUC_3D, CEIL_2D, MAN_2D, MAN_3D, MAX_2D, MAX_3D, ATT, GEO or EXPLICIT.");
    }
    return found->second;
}

DistanceTable fromCoordinates(const std::vector<double>& numbers, int count, const std::string& type) {
    const Metric metric = metricCalled(type);
    const bool hasZ = type.ends_with("_3d");
    const std::size_t stride = hasZ ? 4 : 3;
    requireCount(numbers, stride * count, "NODE_COORD_SECTION");
    std::vector<std::optional<City>> cities(count);
    for (std::size_t at = 0; at < numbers.size(); at += stride) {
        const double id = numbers[at];
        if (id < 1 || id > count || id != std::floor(id) || cities[static_cast<int>(id) - 1]) {
            throw InputError(fmt::format("the city number {} is repeated or out of place", id),
                             fmt::format("Number the cities from 1 to {}.", count));
        }
        City city{numbers[at + 1], numbers[at + 2], 0};
        if (hasZ) {
            city[2] = numbers[at + 3];
        }
        cities[static_cast<int>(id) - 1] = city;
    }
    DistanceTable table(count);
    for (int from = 0; from < count; ++from) {
        for (int to = 0; to < count; ++to) {
            if (from != to) {
                table(from, to) = metric(*cities[from], *cities[to]);
            }
        }
    }
    return table;
}

/// The diagonal stays zero, whatever the file has there.
void setDistance(DistanceTable& table, int from, int to, double value) {
    if (from == to) {
        return;
    }
    if (value < 0) {
        throw InputError(fmt::format("the distance from {} to {} is below zero", from + 1, to + 1), "Correct it.");
    }
    table(from, to) = value;
}

DistanceTable fromFullMatrix(const std::vector<double>& numbers, int count) {
    requireCount(numbers, count * count, "EDGE_WEIGHT_SECTION");
    DistanceTable table(count);
    for (int from = 0; from < count; ++from) {
        for (int to = 0; to < count; ++to) {
            setDistance(table, from, to, numbers[from * count + to]);
        }
    }
    return table;
}

DistanceTable fromTriangle(const std::vector<double>& numbers, int count, const std::string& format) {
    const bool namesHalf = format.starts_with("upper_") || format.starts_with("lower_");
    const bool namesOrder = format.ends_with("_row") || format.ends_with("_col");
    if (!namesHalf || !namesOrder) {
        throw InputError("EDGE_WEIGHT_FORMAT " + inQuotes(format) + " is not known",
                         "Use FULL_MATRIX or one of the triangles, such as UPPER_ROW.");
    }
    // One triangle by columns lists the same numbers as the other by rows.
    const bool upper = format.starts_with("upper_") == format.ends_with("_row");
    const bool hasDiagonal = format.find("diag") != std::string::npos;
    const auto isListed = [&](int from, int to) {
        if (from == to) {
            return hasDiagonal;
        }
        return upper == (from < to);
    };
    std::size_t expected = count * (count - 1) / 2;
    if (hasDiagonal) {
        expected += count;
    }
    requireCount(numbers, expected, "EDGE_WEIGHT_SECTION");
    DistanceTable table(count);
    auto number = numbers.begin();
    for (int from = 0; from < count; ++from) {
        for (int to = 0; to < count; ++to) {
            if (isListed(from, to)) {
                setDistance(table, from, to, *number++);
                table(to, from) = table(from, to);
            }
        }
    }
    return table;
}

DistanceTable tableOf(Content content) {
    const std::string& type = content.entries["type"];
    if (!type.empty() && !type.starts_with("tsp") && !type.starts_with("atsp")) {
        throw InputError("the TYPE is " + inQuotes(type), "Only TSP and ATSP files can be read.");
    }
    if (content.sections.contains("fixed_edges_section")) {
        throw InputError("the file has fixed edges, which a round cannot keep to", "Remove FIXED_EDGES_SECTION.");
    }
    const double count = parseNumber(content.entries["dimension"]).value_or(0);
    if (!(count >= 1 && count <= mostTablePlaces) || count != std::floor(count)) {
        throw InputError("DIMENSION is " + inQuotes(content.entries["dimension"]),
                         fmt::format("Give the number of cities, from 1 to {}.", mostTablePlaces));
    }
    const std::string& weights = content.entries["edge_weight_type"];
    const auto cities = static_cast<int>(count);
    if (weights != "explicit") {
        return fromCoordinates(content.sections["node_coord_section"], cities, weights);
    }
    const std::string& format = content.entries["edge_weight_format"];
    if (format == "full_matrix") {
        return fromFullMatrix(content.sections["edge_weight_section"], cities);
    }
    return fromTriangle(content.sections["edge_weight_section"], cities, format);
}

} // namespace
} // namespace tsplib

bool isTsplib(const std::filesystem::path& file) {
    const std::string ending = lowerCase(file.extension().string());
    if (ending == ".tsp" || ending == ".atsp") {
        return true;
    }
    std::error_code ignored;
    return ending != ".json" && std::filesystem::is_regular_file(file, ignored) &&
           readBytes(file, 2048).find("EDGE_WEIGHT_TYPE") != std::string::npos;
}

DistanceTable readTsplib(const std::filesystem::path& file) {
    return blamingFile(file, [&] { return tsplib::tableOf(tsplib::parse(readText(file))); });
}

} // namespace thermarover
