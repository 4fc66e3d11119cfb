#include "rmf_level.hpp"

#include "thermarover/imaging/qt_image.hpp"

#include <fmt/format.h>

#include <QImage>
#include <QPainter>

namespace thermarover {
namespace {

/// In metres. The file's walls are lines without a thickness.
constexpr double rmfWallThickness = 0.1;
/// In metres. A wider level can only come of a wrong scale.
constexpr double widestLevel = 5000;
/// Metres a pixel, for a level of up to `largestFineArea` square metres. A larger one gets a multiple of it.
constexpr double rmfResolution = 0.05;
constexpr double largestFineArea = 100'000;

QPointF pixelOf(const FloorPlan& plan, Point2 point) {
    const Point2 pixel = plan.toPixel(point);
    return {pixel.x, pixel.y};
}

} // namespace

std::vector<YamlValue> rmfItems(const YamlValue& entry, std::size_t least) {
    std::vector<YamlValue> items = entry.items();
    if (items.size() < least) {
        entry.fail(fmt::format("an entry has {} values where {} are needed", items.size(), least),
                   "Save the building again in the traffic editor.");
    }
    return items;
}

Point2 rmfPoint(const YamlValue& entry) {
    const auto items = rmfItems(entry, 2);
    return {items[0].number(-1e8, 1e8), items[1].number(-1e8, 1e8)};
}

std::optional<YamlValue> rmfParameter(const YamlValue& entry, std::string_view name) {
    const YamlValue last = rmfItems(entry, 1).back();
    if (!last.isMapping()) {
        return std::nullopt;
    }
    if (const auto typeAndValue = last.find(name)) {
        return rmfItems(*typeAndValue, 2)[1];
    }
    return std::nullopt;
}

RmfLevel::RmfLevel(std::string name, YamlValue yaml, bool pixels)
    : name_(std::move(name)), yaml_(std::move(yaml)), pixels_(pixels), vertices_(yaml_.items("vertices")) {}

double RmfLevel::elevation() const {
    if (const auto value = yaml_.find("elevation")) {
        return value->number(-1e4, 1e4);
    }
    return 0;
}

bool RmfLevel::scaleByMeasurements() {
    double sum = 0;
    int count = 0;
    for (const YamlValue& measurement : yaml_.items("measurements")) {
        const auto ends = rmfItems(measurement, 2);
        const double length =
            distance(rmfPoint(vertices_[vertexNumber(ends[0])]), rmfPoint(vertices_[vertexNumber(ends[1])]));
        if (const auto metres = rmfParameter(measurement, "distance"); metres && length > 0) {
            sum += metres->number(1e-6, 1e6) / length;
            ++count;
        }
    }
    if (count == 0) {
        return false;
    }
    placement_.scale = sum / count;
    return true;
}

std::map<std::string, Point2> RmfLevel::fiducials() const {
    std::map<std::string, Point2> points;
    for (const YamlValue& fiducial : yaml_.items("fiducials")) {
        points[rmfItems(fiducial, 3)[2].text()] = rmfPoint(fiducial);
    }
    return points;
}

bool RmfLevel::alignTo(const RmfLevel& reference) {
    const auto targets = reference.fiducials();
    std::vector<std::pair<Point2, Point2>> pairs;
    for (const auto& [fiducial, point] : fiducials()) {
        if (targets.contains(fiducial)) {
            pairs.emplace_back(upright(point), reference.toMap(targets.at(fiducial)));
        }
    }
    const auto fitted = fitSimilarity(pairs);
    placement_ = fitted.value_or(placement_);
    return fitted.has_value();
}

std::size_t RmfLevel::vertexNumber(const YamlValue& index) const {
    const double number = index.number();
    if (number < 0 || number >= static_cast<double>(vertices_.size())) {
        index.fail(fmt::format("level {} has no vertex {}", name_, number),
                   "Save the building again in the traffic editor; the file may also be cut short.");
    }
    return static_cast<std::size_t>(number);
}

Point2 RmfLevel::vertex(const YamlValue& index) const {
    return toMap(rmfPoint(vertices_[vertexNumber(index)]));
}

std::optional<FloorPlan> RmfLevel::plan(const std::filesystem::path& folder, Warnings& warnings) const {
    Box2 box;
    for (const YamlValue& entry : vertices_) {
        box.include(toMap(rmfPoint(entry)));
    }
    if (box.empty() || (yaml_.items("floors").empty() && yaml_.items("walls").empty())) {
        return std::nullopt;
    }
    box = box.grown(2);
    if (std::max(box.size().x, box.size().y) > widestLevel) {
        yaml_.fail(fmt::format("level {} is {:.0f} by {:.0f} m", name_, box.size().x, box.size().y),
                   "Check its measurements.");
    }
    const double cell = rmfResolution * std::ceil(std::sqrt(box.size().x * box.size().y / largestFineArea));
    QImage image(static_cast<int>(box.size().x / cell), static_cast<int>(box.size().y / cell),
                 QImage::Format_Grayscale8);
    FloorPlan plan{.shades = {image.width(), image.height()}, .resolution = cell, .T_map_plan = {box.min}};
    const auto grey = [](int value) { return QColor(value, value, value); };
    image.fill(grey(yaml_.items("floors").empty() ? shade::floor : shade::unknown));
    QPainter painter(&image);
    for (const auto& [key, value] : {std::pair("floors", shade::floor), std::pair("holes", shade::unknown)}) {
        painter.setPen(QPen(grey(value), 2));
        painter.setBrush(grey(value));
        for (const YamlValue& area : yaml_.items(key)) {
            QPolygonF polygon;
            for (const YamlValue& index : area.items("vertices")) {
                polygon.append(pixelOf(plan, vertex(index)));
            }
            painter.drawPolygon(polygon);
        }
    }
    painter.setPen(QPen(grey(shade::wall), std::max(2.0, rmfWallThickness / cell)));
    for (const YamlValue& wall : yaml_.items("walls")) {
        const auto ends = rmfItems(wall, 2);
        painter.drawLine(pixelOf(plan, vertex(ends[0])), pixelOf(plan, vertex(ends[1])));
    }
    plan.shades = greyOf(image).grey;
    addBackdrop(plan, folder, warnings);
    return plan;
}

void RmfLevel::addBackdrop(FloorPlan& plan, const std::filesystem::path& folder, Warnings& warnings) const {
    const auto drawing = yaml_.find("drawing");
    if (!pixels_ || !drawing || !drawing->find("filename")) {
        return;
    }
    try {
        const Grid<std::uint8_t> picture = readGreyImage(folder / (*drawing)["filename"].text()).onWhite();
        QImage image(plan.shades.width(), plan.shades.height(), QImage::Format_Grayscale8);
        image.fill(Qt::white);
        const QPointF corner = pixelOf(plan, toMap({0, 0}));
        const QPointF right = pixelOf(plan, toMap({1, 0})) - corner;
        const QPointF down = pixelOf(plan, toMap({0, 1})) - corner;
        QPainter painter(&image);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.setTransform({right.x(), right.y(), down.x(), down.y(), corner.x(), corner.y()});
        painter.drawImage(0, 0,
                          QImage(picture.values().data(), picture.width(), picture.height(), picture.width(),
                                 QImage::Format_Grayscale8));
        plan.backdrop = greyOf(image).grey;
    } catch (const InputError& error) {
        warnings.push_back(fmt::format("Level {} is shown without its drawing. {}", name_, error.what()));
    }
}

} // namespace thermarover
