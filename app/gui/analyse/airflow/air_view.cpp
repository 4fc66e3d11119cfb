#include "gui/analyse/airflow/air_view.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/cloud/statistics.hpp"

namespace thermarover::gui {
namespace {

/// The number of AirFace::side for the underside of a cell.
constexpr int undersideOfCell = 4;
constexpr std::size_t mostScanPointsShown = 400'000;
constexpr std::size_t mostProbes = 6;

/// The caveat to show with a solution; empty if there is none.
QString caveatOfSolution(const Project& project) {
    const AirflowStudy& study = project.airflow;
    if (study.solvedFor != study.setup) {
        return AirView::tr("The setup has changed since this was computed");
    }
    if (!study.solution->summary.converged) {
        return AirView::tr("Not converged");
    }
    if (airflowVerdictOf(project).simulated) {
        return AirView::tr("From simulated data");
    }
    return {};
}

Rgb palerThan(Rgb colour) {
    for (std::uint8_t& channel : colour) {
        channel = static_cast<std::uint8_t>(100 + channel * 155 / 255);
    }
    return colour;
}

/// Adds a cloud or mesh that is coloured by its first field.
void addValued(SceneContent& content, PointCloud cloud, const Pose3& pose, const std::function<Rgb(double)>& colourOf) {
    if (const auto shown = std::make_shared<const PointCloud>(std::move(cloud)); shown->size() > 0) {
        content.clouds.push_back(
            {shown, pose, [shown, colourOf](std::size_t point) { return colourOf(shown->fields[0].values[point]); }});
    }
}

} // namespace

AirView::AirView(Session& session) : session_(session) {
    setAccessibleName(tr("Airflow in the room"));
    setShaded(false);
    connect(this, &Viewport::picked, this, &AirView::click);
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags({Document::Scans, Document::Network, Document::Floors})) {
            roomMadeFor_.reset();
        }
        redraw();
    });
    connect(&session.document(), &Document::replaced, this, &AirView::clearProbes);
}

void AirView::change(const std::function<void(Look&)>& how) {
    how(look_);
    redraw();
}

void AirView::beginPlacingVent(VentKind kind) {
    placing_ = kind;
    redraw();
}

void AirView::clearProbes() {
    probes_.clear();
    redraw();
    Q_EMIT probesChanged();
}

void AirView::showEvent(QShowEvent* event) {
    Viewport::showEvent(event);
    redraw();
}

/// Makes the room's cells and surfaces anew if more than its vents has changed.
void AirView::updateRoom() {
    AirflowSetup setup = session_.project().airflow.setup;
    setup.vents.clear();
    if (setup == roomMadeFor_) {
        return;
    }
    roomMadeFor_ = setup;
    room_.reset();
    try {
        room_ = airCaseOf(session_.project(), false);
    } catch (const std::runtime_error& error) {
        whyNoRoom_ = QString::fromUtf8(error.what());
    }
}

void AirView::redraw() {
    if (!isVisible()) {
        return;
    }
    updateRoom();
    SceneContent content;
    content.keepsCamera = room_ && room_->grid.T_map_grid == framedFor_;
    if (room_) {
        framedFor_ = room_->grid.T_map_grid;
        addSurroundings(content);
    } else {
        content.notice = whyNoRoom_;
    }
    if (placing_) {
        content.notice = tr("Turn the room, and click where the vent is to be. A click beside the room cancels.");
    } else if (session_.project().airflow.solution) {
        addSolution(content);
        if (const QString caveat = caveatOfSolution(session_.project()); !caveat.isEmpty()) {
            content.notice = caveat;
        }
    }
    setShaded(look_.isoLevel.has_value());
    showContent(std::move(content));
    annotateRoom();
}

void AirView::addSurroundings(SceneContent& content) const {
    if (placing_ || look_.surroundings == Surroundings::Walls) {
        addSurfaceTemperatures(content);
        return;
    }
    const AirGrid& grid = room_->grid;
    const auto isFloorOrTop = [](const AirFace& face) { return face.side == undersideOfCell; };
    const auto isSideOfFurniture = [&](const AirFace& face) { return face.axis() < 2 && grid.contains(beyond(face)); };
    addValued(content, meshOf(*room_, isFloorOrTop), grid.T_map_grid, [](double) { return Rgb{104, 106, 112}; });
    addValued(content, meshOf(*room_, isSideOfFurniture), grid.T_map_grid, [](double) { return Rgb{66, 68, 74}; });
    const Scan* scan = session_.project().findScan(session_.project().airflow.setup.scan);
    if (look_.surroundings == Surroundings::Scan && scan != nullptr) {
        addScan(content, *scan);
    }
}

void AirView::addSurfaceTemperatures(SceneContent& content) const {
    PointCloud walls = meshOf(*room_, [](const AirFace&) { return true; });
    const ValueRange range = rangeOf(walls.fields[0].values, 0.002);
    const ThermalDisplay& display = session_.project().thermalDisplay;
    content.legend = {tr("Surfaces (%1)").arg(display.unit()),
                      {display.shown(range.low), display.shown(range.high), display.palette}};
    addValued(content, std::move(walls), room_->grid.T_map_grid, ColourScale{range.low, range.high, display.palette});
}

/// Leaves out the ceiling and the two walls that the camera looks through at first.
void AirView::addScan(SceneContent& content, const Scan& scan) const {
    const AirGrid& grid = room_->grid;
    const Pose3 T_grid_scan = grid.T_map_grid.inverse() * scan.T_map_scan;
    const auto [length, width, height] = grid.size();
    const Box3 open{{-0.3, 0.15, 0.03}, {length - 0.15, width + 0.3, height - 0.15}};
    std::vector<char> kept(scan.cloud->size());
    const std::size_t stride = 1 + kept.size() / mostScanPointsShown;
    for (std::size_t point = 0; point < kept.size(); point += stride) {
        if (open.contains(T_grid_scan * scan.cloud->position(point))) {
            kept[point] = 1;
        }
    }
    const PointCloud shown = selected(*scan.cloud, kept);
    const std::pair part(&shown, T_grid_scan);
    const auto points = std::make_shared<const PointCloud>(joined(std::array{part}));
    const auto colourOf = [points](std::size_t point) {
        return points->colours.empty() ? Rgb{190, 190, 195} : points->colours[point];
    };
    content.clouds.push_back({points, grid.T_map_grid, colourOf});
}

void AirView::addSolution(SceneContent& content) const {
    if (look_.surroundings == Surroundings::Walls) {
        return;
    }
    const AirflowStudy& study = session_.project().airflow;
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const AirGrid& grid = study.solution->grid;
    std::vector<float> values = valuesOf(*study.solution, look_.quantity, study.occupant);
    Palette palette = Palette::Viridis;
    if (look_.quantity == AirQuantity::Temperature) {
        palette = display.palette;
        for (float& value : values) {
            value = static_cast<float>(display.shown(value));
        }
    }
    const ValueRange range = rangeOf(values, 0.003);
    const ColourScale scale{range.low, range.high, palette};
    content.legend = {titleOf(look_.quantity, display), scale};
    if (look_.sliceAxis >= 0) {
        addValued(content, sliceOf(grid, values, look_.sliceAxis, look_.sliceShare), grid.T_map_grid, scale);
    }
    if (look_.isoLevel) {
        addValued(content, isoSurfaceOf(grid, values, *look_.isoLevel), grid.T_map_grid, scale);
    }
    if (look_.streamlines) {
        // Paler, so that they show in front of a slice of the same values.
        addValued(content, streamlinesOf(*study.solution, values), grid.T_map_grid,
                  [scale](double value) { return palerThan(scale(value)); });
    }
}

/// Outlines the four walls, and names the vents and probes.
void AirView::annotateRoom() {
    std::vector<Annotation> marks;
    if (room_) {
        const Point3 size = room_->grid.size();
        for (int side = 0; side < 4; ++side) {
            Annotation wall{.closed = true, .ringed = false};
            for (const Index3& corner : cornersOf({{}, side})) {
                wall.points.push_back(room_->grid.T_map_grid *
                                      Point3{corner[0] * size[0], corner[1] * size[1], corner[2] * size[2]});
            }
            marks.push_back(wall);
        }
    }
    const std::vector<Vent>& vents = session_.project().airflow.setup.vents;
    for (std::size_t index = 0; index < vents.size(); ++index) {
        marks.push_back({{vents[index].position}, nameOfVent(vents[index], index)});
    }
    for (std::size_t index = 0; index < probes_.size(); ++index) {
        marks.push_back({{probes_[index]}, tr("Probe %1").arg(index + 1)});
    }
    annotate(std::move(marks));
}

void AirView::click(const std::optional<Pick>& pick) {
    const std::optional<VentKind> kind = std::exchange(placing_, std::nullopt);
    if (pick && kind) {
        addVent(*kind, pick->position);
    } else if (pick && session_.project().airflow.solution) {
        addProbe(pick->position);
    }
    redraw();
}

void AirView::addVent(VentKind kind, const Point3& position) {
    const bool added = session_.edit(tr("Add a vent"), [&](Project& project) {
        project.airflow.setup.vents.push_back({kind, position});
        // This throws if the room cannot take the vent there.
        airCaseOf(project);
    });
    if (added) {
        Q_EMIT ventPlaced();
    }
}

void AirView::addProbe(const Point3& clicked) {
    const AirGrid& grid = session_.project().airflow.solution->grid;
    // On a floor or a table, the air just above is meant.
    const Point3 justAbove = Pose3{.translation = {0, 0, 0.1}} * clicked;
    for (const Point3& point : {clicked, justAbove}) {
        const bool inAir = grid.numberOf(grid.cellAt(grid.T_map_grid.inverse() * point)) >= 0;
        if (inAir) {
            if (probes_.size() >= mostProbes) {
                probes_.erase(probes_.begin());
            }
            probes_.push_back(point);
            Q_EMIT probesChanged();
            return;
        }
    }
}

} // namespace thermarover::gui
