#include "thermarover/findings/findings_json.hpp"

#include "thermarover/cloud/pose_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

/// The members of a review in a file. `fields` is a FieldWriter or a FieldReader.
void listReviewFields(auto& fields, auto& review) {
    auto& [status, severity, title, note, category, action] = review;
    fields.required("status", status, findingStatusNames);
    fields.optional("chosen_severity", severity, findingSeverityNames);
    fields.optional("title", title);
    fields.optional("note", note);
    fields.rare("chosen_category", category, categoryNames);
    fields.rare("action", action);
}

/// The members of a finding in a file, in their order there. A new one must be optional, so that older projects open.
void listFindingFields(auto& fields, auto& finding) {
    auto& [centre, normal, outline, area, peak, surroundings, pixels, placeError, equipment, breach] =
        finding.measurement();
    fields.required("number", finding.number, 1, greatestFindingNumber);
    fields.derived("kind", finding.kindName());
    fields.required("centre", centre);
    fields.required("normal", normal);
    fields.required("area", area, 0);
    fields.required("peak_c", peak);
    fields.required("surroundings_c", surroundings);
    fields.derived("delta_k", finding.contrast());
    listReviewFields(fields, finding.review());
    fields.optional("manual", finding.manual);
    fields.optional("register_number", finding.entry, 0, greatestFindingNumber);
    fields.optional("outline", outline);
    fields.rare("picture", finding.picture);
    fields.rare("pixels", pixels);
    fields.rare("place_error", placeError);
    fields.rare("equipment", equipment);
    fields.rare("breach", breach);
}

/// Writes every field, whether or not a reader requires it; a rare one only if it has a value.
struct FieldWriter {
    Json json = Json::object();

    void required(const char* key, const auto& value, int /*least*/ = 0, int /*most*/ = 0) { json[key] = value; }
    void optional(const char* key, const auto& value, int /*least*/ = 0, int /*most*/ = 0) { json[key] = value; }
    void derived(const char* key, const auto& value) { json[key] = value; }

    template <typename Value>
    void rare(const char* key, const Value& value, const auto&... names) {
        if (value != Value{}) {
            optional(key, value, names...);
        }
    }

    void optional(const char* key, const Polyline& line) { json[key] = toJson(line); }

    template <typename Enum, std::size_t Count>
    void required(const char* key, Enum value, const EnumNames<Enum, Count>& names) {
        json[key] = names(value);
    }

    template <typename Enum, std::size_t Count>
    void optional(const char* key, std::optional<Enum> value, const EnumNames<Enum, Count>& names) {
        json[key] = nullptr;
        if (value) {
            json[key] = names(*value);
        }
    }
};

/// An optional field that is absent keeps its default. A derived one is there for other programs, and is not read.
struct FieldReader {
    const JsonValue& json;

    void required(const char* key, int& value, int least, int most) const { value = json[key].integer(least, most); }
    void required(const char* key, double& value, double least = -infinity) const { value = json[key].number(least); }
    void required(const char* key, Point3& value) const { value = point3FromJson(json[key]); }
    void optional(const char* key, bool& value) const { value = json.booleanOr(key, value); }
    void optional(const char* key, std::string& value) const { value = json.textOr(key, value); }
    void optional(const char* key, double& value) const { value = json.numberOr(key, value, 0); }
    void rare(const char* key, auto& value, const auto&... names) const { optional(key, value, names...); }
    void derived(const char* /*key*/, const auto& /*value*/) const {}

    void optional(const char* key, Polyline& line) const {
        if (const auto points = json.find(key)) {
            line = points->polyline();
        }
    }

    void optional(const char* key, int& value, int least, int most) const {
        value = static_cast<int>(json.numberOr(key, value, least, most));
    }

    void optional(const char* key, std::vector<Point3>& points) const {
        for (const JsonValue& point : json.items(key)) {
            points.push_back(point3FromJson(point));
        }
    }

    template <typename Enum, std::size_t Count>
    void required(const char* key, Enum& value, const EnumNames<Enum, Count>& names) const {
        value = json[key].choice(names);
    }

    template <typename Enum, std::size_t Count>
    void optional(const char* key, std::optional<Enum>& value, const EnumNames<Enum, Count>& names) const {
        if (const auto name = json.find(key)) {
            value = name->choice(names);
        }
    }
};

} // namespace

Json toJson(const Review& review) {
    FieldWriter writer;
    listReviewFields(writer, review);
    return std::move(writer.json);
}

Review reviewFromJson(const JsonValue& json) {
    const FieldReader reader{json};
    Review review;
    listReviewFields(reader, review);
    return review;
}

Json toJson(const Finding& finding) {
    FieldWriter writer;
    listFindingFields(writer, finding);
    return std::move(writer.json);
}

Finding findingFromJson(const JsonValue& json) {
    const FieldReader reader{json};
    Finding finding;
    listFindingFields(reader, finding);
    return finding;
}

Json toJson(const DetectorOptions& options) {
    return {{"method", detectorNames(options.detector)},
            {"least_contrast", options.leastContrast},
            {"threshold", options.threshold},
            {"clusters", options.clusters},
            {"least_area", options.leastArea}};
}

DetectorOptions detectorOptionsFromJson(const JsonValue& json) {
    return {json["method"].choice(detectorNames), json["least_contrast"].number(0), json["threshold"].number(),
            json["clusters"].integer(2, 20), json["least_area"].number(0)};
}

} // namespace thermarover
