#include "shape_options.hpp"

#include "thermarover/thermal/thermal_json.hpp"

#include <fmt/ranges.h>

namespace thermarover::cli {
namespace {

/// "COLUMN,ROW:COLUMN,ROW…@EMISSIVITY=NOTE", of which the last two are optional.
ImageShape shapeArgument(ImageShape::Kind kind, std::string text, int width, int height) {
    ImageShape shape{kind};
    if (const std::size_t sign = text.find('='); sign != std::string::npos) {
        shape.note = text.substr(sign + 1);
        text.resize(sign);
    }
    if (const std::size_t sign = text.find('@'); sign != std::string::npos) {
        shape.emissivity = numberArgument(text.substr(sign + 1), 0.01, 1);
        text.resize(sign);
    }
    std::vector<Pixel> pixels;
    for (const std::string_view part : splitAt(text, ':')) {
        pixels.push_back(pixelArgument(std::string(part), width, height));
    }
    if (kind == ImageShape::Kind::Polygon && pixels.size() < 3) {
        throw InputError(inQuotes(text) + " is no polygon", "Give three or more corners, with colons between them.");
    }
    if (kind != ImageShape::Kind::Polygon && pixels.size() != shape.handles().size()) {
        throw InputError(fmt::format("{} is no {}", inQuotes(text), imageShapeKindNames(kind)),
                         kind == ImageShape::Kind::Spot ? "Write it like COLUMN,ROW."
                                                        : "Write it like COLUMN,ROW:COLUMN,ROW.");
    }
    shape.setHandles(pixels);
    return shape;
}

} // namespace

Pixel pixelArgument(const std::string& text, int width, int height) {
    const Point2 point = pointArgument(text);
    if (!Box2{{0, 0}, {width - 1.0, height - 1.0}}.contains(point)) {
        throw InputError(inQuotes(text) + " is outside the image",
                         fmt::format("Its last pixel is {},{}.", width - 1, height - 1));
    }
    return pixelAt(point);
}

void ShapeArguments::declare(CLI::App& command) {
    using Kind = ImageShape::Kind;
    for (const auto& [kind, help] : std::initializer_list<std::pair<Kind, const char*>>{
             {Kind::Spot, "Measure the pixel COLUMN,ROW, counted from 0 at the upper left. Any shape may end in "
                          "@EMISSIVITY and in =NOTE"},
             {Kind::Box, "Measure the box between two corners, given as COLUMN,ROW:COLUMN,ROW"},
             {Kind::Line, "Measure along the line between two ends, given as COLUMN,ROW:COLUMN,ROW"},
             {Kind::Ellipse, "Measure the ellipse that fills such a box"},
             {Kind::Polygon, "Measure within three or more corners, with colons between them"}}) {
        command.add_option("--" + imageShapeKindNames(kind), shapes_[kind], help)->allow_extra_args(false);
    }
    command.add_option("--reference", reference_, "Give the other shapes as differences from the one with this number");
}

void ShapeArguments::addTo(std::vector<ImageShape>& shapes, int width, int height) const {
    for (const auto& [kind, arguments] : shapes_) {
        for (const std::string& text : arguments) {
            shapes.push_back(shapeArgument(kind, text, width, height));
        }
    }
    if (!reference_) {
        return;
    }
    if (*reference_ < 1 || *reference_ > shapes.size()) {
        throw InputError(fmt::format("there is no shape {}", *reference_), "Shapes are counted from 1.");
    }
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        shapes[index].isReference = index + 1 == *reference_;
    }
}

std::string textOf(const Statistics& summary) {
    if (summary.count == 0) {
        return "no temperature";
    }
    if (summary.count == 1) {
        return fmt::format("{:.2f} °C", summary.mean);
    }
    return fmt::format("{:.2f} to {:.2f} °C, mean {:.2f} °C", summary.least, summary.most, summary.mean);
}

Outcome measurementsOf(const Grid<float>& temperatures, std::span<const ImageShape> shapes) {
    Outcome outcome{Json::array()};
    for (const ImageShape& shape : shapes) {
        const std::vector<float> values = valuesUnder(temperatures, shape);
        const Statistics summary = statisticsOf(values);
        Json& json = outcome.json.emplace_back(toJson(shape));
        json.update({{"min_c", summary.least},
                     {"mean_c", summary.mean},
                     {"max_c", summary.most},
                     {"deviation_k", summary.deviation}});
        if (const auto extremes = extremesUnder(temperatures, shape)) {
            json.update({{"min_at", extremes->front()}, {"max_at", extremes->back()}});
        }
        if (shape.kind == ImageShape::Kind::Line) {
            json["profile_c"] = values;
        }
        std::vector<std::string> pixels;
        for (const auto& [column, row] : shape.handles()) {
            pixels.push_back(fmt::format("{},{}", column, row));
        }
        outcome.summary += fmt::format("{} {}: {}", capitalised(imageShapeKindNames(shape.kind)),
                                       fmt::join(pixels, ":"), textOf(summary));
        if (const auto difference = differenceFromReference(temperatures, shape, shapes)) {
            json["difference_k"] = *difference;
            outcome.summary += fmt::format(", {:+.2f} K from the reference", *difference);
        }
        outcome.summary += '\n';
    }
    return outcome;
}

Outcome proposalsOf(std::span<const Finding> proposals) {
    Outcome outcome{Json::array()};
    for (const Finding& proposal : proposals) {
        outcome.json.push_back({{"number", proposal.number},
                                {"kind", proposal.kindName()},
                                {"peak_c", proposal.peak},
                                {"delta_k", proposal.contrast()},
                                {"pixels", toJson(proposal.pixels)}});
        const Pixel middle = pixelAt(boundsOf(proposal.pixels).centre());
        outcome.summary += fmt::format("Proposal {}: {} round {},{}: {:.1f} °C, {:+.1f} K\n", proposal.number,
                                       proposal.kindName(), middle[0], middle[1], proposal.peak, proposal.contrast());
    }
    return outcome;
}

} // namespace thermarover::cli
