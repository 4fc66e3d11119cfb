#include "gui/monitor/model_view.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/painting/thermal_painting.hpp"

namespace thermarover::gui {
namespace {

ColourScale scaleOfModels(std::span<const ShownCloud> rooms, Palette palette) {
    // The margin lets a fault of a few kelvin stand out from its wall.
    constexpr double marginKelvin = 3;
    constexpr std::size_t vertexStride = 50;
    constexpr double outlierShare = 0.05;
    std::vector<float> sample;
    for (const ShownCloud& room : rooms) {
        const std::vector<float>& values = room.cloud->findField(temperatureField)->values;
        for (std::size_t vertex = 0; vertex < values.size(); vertex += vertexStride) {
            sample.push_back(values[vertex]);
        }
    }
    const ValueRange range = rangeOf(sample, outlierShare);
    return {std::floor(range.low - marginKelvin), std::ceil(range.high + marginKelvin), palette};
}

} // namespace

ModelView::ModelView(Session& session, LiveFleet& fleet) : session_(session), fleet_(fleet) {
    // The rooms are cut off below the ceiling, so that one can look inside.
    constexpr double cutHeightMetres = 2.2;
    setAccessibleName(tr("Thermal model"));
    setShaded(false);
    setCut({.box = {wholeSpace.min, {infinity, infinity, cutHeightMetres}}});
    connect(&fleet, &LiveFleet::surveyChanged, this, &ModelView::refresh);
    connect(&session.document(), &Document::currentFloorChanged, this, &ModelView::refresh);
}

void ModelView::showEvent(QShowEvent* event) {
    Viewport::showEvent(event);
    refresh();
}

void ModelView::refresh() {
    if (!isVisible() || !fleet_.survey()) {
        return;
    }
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const Floor* floor = session_.document().currentFloor();
    SceneContent content{.notice = tr("No room of this floor has been surveyed yet"), .keepsCamera = true};
    std::vector<Annotation> marks;
    for (const auto& [place, model] : fleet_.survey()->models) {
        if (model->mesh.size() == 0 || (floor != nullptr && place.floor != floor->id)) {
            continue;
        }
        content.clouds.push_back({std::shared_ptr<const PointCloud>(model, &model->mesh)});
        for (const Finding& finding : model->findings) {
            marks.push_back({.points = finding.outline,
                             .label = formatDifference(finding.contrast(), display),
                             .closed = true,
                             .ringed = false,
                             .facing = finding.normal});
        }
    }
    if (!content.clouds.empty()) {
        const ColourScale scale = scaleOfModels(content.clouds, display.palette);
        for (ShownCloud& room : content.clouds) {
            room.colourOf = [scale, mesh = room.cloud, field = room.cloud->findField(temperatureField)](
                                std::size_t vertex) { return scale(field->values[vertex]); };
        }
        content.legend = Legend{display.unit(), display.shown(scale), true};
        content.notice.clear();
        if (fleet_.traits().simulated) {
            content.notice = tr("Simulated");
        }
    }
    showContent(std::move(content));
    annotate(std::move(marks));
    keepAllInView();
}

} // namespace thermarover::gui
