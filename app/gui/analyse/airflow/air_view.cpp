#include "gui/analyse/airflow/air_view.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/cloud/statistics.hpp"

namespace thermarover::gui {
namespace {

void addValued(SceneContent& content, PointCloud cloud, const Pose3& pose, const std::function<Rgb(double)>& colourOf) {
    if (const auto shown = std::make_shared<const PointCloud>(std::move(cloud)); shown->size() > 0) {
        content.clouds.push_back(
            {shown, pose, [shown, colourOf](std::size_t point) { return colourOf(shown->fields[0].values[point]); }});
    }
}

} // namespace

QString titleOf(AirQuantity quantity, const ThermalDisplay& display) {
    return std::array{AirView::tr("Air temperature (%1)").arg(display.unit()), AirView::tr("Air speed (m/s)"),
                      AirView::tr("Mean vote, PMV"), AirView::tr("Dissatisfied, PPD (%)"),
                      AirView::tr("Draught rate (%)")}
        .at(static_cast<std::size_t>(quantity));
}

QString formatAir(AirQuantity quantity, double value, const ThermalDisplay& display) {
    return formatNumber(quantity == AirQuantity::Temperature ? display.shown(value) : value,
                        quantity == AirQuantity::Speed || quantity == AirQuantity::Vote ? 2 : 1);
}

AirView::AirView(Session& session) : session_(session) {
    setAccessibleName(tr("Airflow in the room"));
    setShaded(false);
    connect(this, &Viewport::picked, this, &AirView::click);
    connect(&session.document(), &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags({Document::Scans, Document::Network, Document::Floors})) {
            closedFor_.reset();
        }
        redraw();
    });
    connect(&session.document(), &Document::replaced, this, &AirView::clearProbes);
}

void AirView::change(const std::function<void(Look&)>& how) {
    how(look_);
    redraw();
}

void AirView::place(VentKind kind) {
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

void AirView::closeRoom() {
    AirflowSetup setup = session_.project().airflow.setup;
    setup.vents.clear();
    if (std::exchange(closedFor_, setup) != setup) {
        room_.reset();
        try {
            room_ = airCaseOf(session_.project(), false);
        } catch (const std::runtime_error& error) {
            trouble_ = QString::fromUtf8(error.what());
        }
    }
}

void AirView::redraw() {
    if (!isVisible()) {
        return;
    }
    closeRoom();
    const AirflowStudy& study = session_.project().airflow;
    SceneContent content{.notice = room_ ? QString() : trouble_};
    if (room_) {
        addSurroundings(content);
    }
    if (placing_) {
        content.notice = tr("Turn the room, and click where the vent is to be. A click beside it cancels.");
    } else if (study.solution) {
        addSolution(content);
        const Scan* scan = session_.project().findScan(study.setup.scan);
        content.notice = study.solvedFor != study.setup       ? tr("The setup has changed since this was computed")
                         : !study.solution->summary.converged ? tr("Not converged")
                         : scan != nullptr && scan->simulated ? tr("From a simulated survey")
                                                              : content.notice;
    }
    setShaded(look_.isoLevel.has_value());
    content.keepsCamera = room_ && std::exchange(framedFor_, room_->grid.T_map_grid) == room_->grid.T_map_grid;
    showContent(std::move(content));
    annotateRoom();
}

void AirView::addSurroundings(SceneContent& content) const {
    const AirGrid& grid = room_->grid;
    const Project& project = session_.project();
    const Scan* scan = project.findScan(project.airflow.setup.scan);
    if (placing_ || look_.surroundings == Surroundings::Walls) {
        PointCloud walls = meshOf(*room_, [](const AirFace&) { return true; });
        const ValueRange range = rangeOf(walls.fields[0].values, 0.002);
        const ThermalDisplay display = project.thermalDisplay;
        content.legend = {tr("Surfaces (%1)").arg(display.unit()),
                          {display.shown(range.low), display.shown(range.high), display.palette}};
        addValued(content, std::move(walls), grid.T_map_grid, ColourScale{range.low, range.high, display.palette});
        return;
    }
    for (const bool level : {true, false}) {
        const auto isFurniture = [&](const AirFace& face) {
            return level ? face.side == 4 : face.axis() < 2 && grid.contains(beyond(face));
        };
        addValued(content, meshOf(*room_, isFurniture), grid.T_map_grid, [level](double) {
            return level ? Rgb{104, 106, 112} : Rgb{66, 68, 74};
        });
    }
    if (look_.surroundings == Surroundings::Scan && scan != nullptr) {
        // Without the ceiling and the two walls that the view looks through at first.
        const Pose3 T_grid_scan = grid.T_map_grid.inverse() * scan->T_map_scan;
        const auto [length, width, height] = grid.size();
        const Box3 open{{-0.3, 0.15, 0.03}, {length - 0.15, width + 0.3, height - 0.15}};
        std::vector<char> kept(scan->cloud->size());
        for (std::size_t point = 0; point < kept.size(); point += 1 + kept.size() / 400'000) {
            kept[point] = open.contains(T_grid_scan * scan->cloud->position(point)) ? 1 : 0;
        }
        const PointCloud shown = selected(*scan->cloud, kept);
        const std::pair part(&shown, T_grid_scan);
        const auto points = std::make_shared<const PointCloud>(joined(std::array{part}));
        content.clouds.push_back({points, grid.T_map_grid, [points](std::size_t point) {
                                      return points->colours.empty() ? Rgb{190, 190, 195} : points->colours[point];
                                  }});
    }
}

void AirView::addSolution(SceneContent& content) const {
    if (look_.surroundings == Surroundings::Walls) {
        return;
    }
    const AirflowStudy& study = session_.project().airflow;
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const AirGrid& grid = study.solution->grid;
    std::vector<float> values = valuesOf(*study.solution, look_.quantity, study.occupant);
    const bool isHeat = look_.quantity == AirQuantity::Temperature;
    std::ranges::for_each(values,
                          [&](float& value) { value = isHeat ? static_cast<float>(display.shown(value)) : value; });
    const ValueRange range = rangeOf(values, 0.003);
    const ColourScale scale{range.low, range.high, isHeat ? display.palette : Palette::Viridis};
    content.legend = {titleOf(look_.quantity, display), scale};
    if (look_.sliceAxis >= 0) {
        addValued(content, sliceOf(grid, values, look_.sliceAxis, look_.sliceShare), grid.T_map_grid, scale);
    }
    if (look_.isoLevel) {
        addValued(content, isoSurfaceOf(grid, values, *look_.isoLevel), grid.T_map_grid, scale);
    }
    if (look_.streamlines) {
        // Paler, so that they show in front of a slice of the same values.
        addValued(content, streamlinesOf(*study.solution, values), grid.T_map_grid, [scale](double value) {
            Rgb colour = scale(value);
            std::ranges::for_each(
                colour, [](std::uint8_t& channel) { channel = static_cast<std::uint8_t>(100 + channel * 155 / 255); });
            return colour;
        });
    }
}

void AirView::annotateRoom() {
    std::vector<Annotation> marks;
    for (int side = 0; side < 4 && room_; ++side) {
        Annotation& wall = marks.emplace_back(Annotation{.closed = true, .ringed = false});
        for (const Index3& corner : cornersOf({{}, side})) {
            const Point3 size = room_->grid.size();
            wall.points.push_back(room_->grid.T_map_grid *
                                  Point3{corner[0] * size[0], corner[1] * size[1], corner[2] * size[2]});
        }
    }
    for (int number = 0; const Vent& vent : session_.project().airflow.setup.vents) {
        marks.push_back(
            {{vent.position}, (vent.kind == VentKind::Supply ? tr("%1 Supply") : tr("%1 Return")).arg(++number)});
    }
    for (int number = 0; const Point3& probe : probes_) {
        marks.push_back({{probe}, tr("Probe %1").arg(++number)});
    }
    annotate(std::move(marks));
}

void AirView::click(const std::optional<Pick>& pick) {
    constexpr std::size_t mostProbes = 6;
    const AirflowStudy& study = session_.project().airflow;
    if (const auto kind = std::exchange(placing_, std::nullopt)) {
        const auto add = [&](Project& project) {
            project.airflow.setup.vents.push_back({*kind, pick->position});
            airCaseOf(project);
        };
        if (pick && session_.edit(tr("Add a vent"), add)) {
            Q_EMIT placed();
        }
    } else if (pick && study.solution) {
        // On a floor or a table, the air just above is meant.
        for (const Point3& place : {pick->position, Pose3{.translation = {0, 0, 0.1}} * pick->position}) {
            if (const AirGrid& grid = study.solution->grid;
                grid.numberOf(grid.cellAt(grid.T_map_grid.inverse() * place)) >= 0) {
                probes_.erase(probes_.begin(), probes_.begin() + (probes_.size() >= mostProbes ? 1 : 0));
                probes_.push_back(place);
                Q_EMIT probesChanged();
                break;
            }
        }
    }
    redraw();
}

} // namespace thermarover::gui
