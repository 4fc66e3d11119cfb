#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/report/plan_sheets.hpp"

namespace thermarover {
namespace report {
namespace {

QString placeName(const Project& project, const std::string& node) {
    return text(displayName(*project.network.findNode(node)));
}

QString durationText(double seconds) {
    return text(formatDuration(seconds));
}

/// A map of each floor that the tour touches; with `robot` below zero, of all tours.
void addTourMaps(PdfDocument& document, const Project& project, int robot) {
    std::set<std::string> floors;
    for (int each = 0; each < std::ssize(project.allocation->tours); ++each) {
        for (const std::string& node : project.allocation->tours[each].path) {
            if (robot < 0 || robot == each) {
                floors.insert(project.network.findNode(node)->floor);
            }
        }
    }
    for (const Floor& floor : project.floors) {
        if (floors.contains(floor.id)) {
            const Box2 box = boundsOf(project, floor);
            const double height = std::clamp(650 * box.size().y / std::max(1.0, box.size().x) + 60, 160.0, 520.0);
            document.makeRoom(height + 45);
            document.heading(text(floor.name), 13);
            const PlanLayers layers{.places = false, .tasks = true, .tours = true};
            const auto paint = [&](Canvas& canvas) { paintFloor(canvas, FloorScene(project, floor), layers, robot); };
            document.map(box, paint, height);
        }
    }
}

void addOverview(PdfDocument& document, const Project& project) {
    const Allocation& allocation = *project.allocation;
    document.heading(titleOf(project, Report::tr("Round")));
    document.paragraph(
        Report::tr("The last robot is back after %1. The longest tour is %2, and all tours together are %3.")
            .arg(durationText(allocation.period()), metres(allocation.longest()), metres(allocation.total())));
    if (project.round.isUnderWay()) {
        document.paragraph(
            Report::tr("This is the rest of a round that has begun. Tasks done: %1.").arg(project.round.done.size()));
    }
    for (const auto& [from, to] : project.round.blocked) {
        document.paragraph(Report::tr("Blocked: from %1 to %2.").arg(placeName(project, from), placeName(project, to)));
    }
    for (const std::string& broken : brokenLimits(project.round, allocation)) {
        document.paragraph(text(broken));
    }
    std::vector<QStringList> rows;
    for (const Tour& tour : allocation.tours) {
        rows.push_back({QString::number(rows.size() + 1), text(project.round.robotName(rows.size())),
                        placeName(project, tour.path.back()), QString::number(tour.tasks.size()), metres(tour.length),
                        durationText(tour.duration), QString::number(tour.count(HaltKind::Charge))});
    }
    document.table({{Report::tr("No."), 0.5, true},
                    {Report::tr("Robot"), 2},
                    {Report::tr("Dock"), 2},
                    {Report::tr("Tasks"), 0.8, true},
                    {Report::tr("Length"), 1.2, true},
                    {Report::tr("Time"), 1.3, true},
                    {Report::tr("Recharges"), 1.2, true}},
                   rows);
    addTourMaps(document, project, -1);
}

QString actionAt(HaltKind kind) {
    switch (kind) {
    case HaltKind::Task:
        return Report::tr("Task");
    case HaltKind::Charge:
        return Report::tr("Recharge");
    case HaltKind::Lift:
        return Report::tr("Wait for the lift");
    case HaltKind::Queue:
        return Report::tr("Wait its turn");
    }
    return {};
}

void addTourSheet(PdfDocument& document, const Project& project, int robot) {
    const Tour& tour = project.allocation->tours[robot];
    document.newPage();
    document.heading(text(project.round.robotName(robot)));
    std::vector<QStringList> rows;
    const auto addStop = [&](const QString& number, const QString& action, std::size_t step, double time) {
        const Node& node = *project.network.findNode(tour.path[step]);
        rows.push_back({number, text(displayName(node)), floorName(project, node.floor), action, durationText(time),
                        metres(tour.distances[step])});
        // Only tasks have a number, and a box to tick.
        if (!number.isEmpty()) {
            rows.back().append(QStringLiteral("☐"));
        }
    };
    addStop({}, Report::tr("Start"), 0, 0);
    int tasks = 0;
    for (const Halt& halt : tour.halts) {
        QString number;
        if (halt.kind == HaltKind::Task) {
            number = QString::number(++tasks);
        }
        QString action = actionAt(halt.kind);
        if (halt.until > halt.from) {
            action += ", " + durationText(halt.until - halt.from);
        }
        addStop(number, action, halt.step, halt.from);
    }
    addStop({}, Report::tr("End"), tour.path.size() - 1, tour.duration);
    document.table({{Report::tr("No."), 0.5, true},
                    {Report::tr("Place"), 2.2},
                    {Report::tr("Floor"), 1.4},
                    {Report::tr("Action"), 2.2},
                    {Report::tr("Arrives"), 1.3, true},
                    {Report::tr("Driven"), 1.1, true},
                    {Report::tr("Done"), 0.7}},
                   rows);
    addTourMaps(document, project, robot);
}

} // namespace
} // namespace report

void writeTourSheets(const Project& project, const std::filesystem::path& file, const Progress& progress) {
    using namespace report;
    PdfDocument document(titleOf(project, Report::tr("Round")));
    addOverview(document, project);
    const std::vector<Tour>& tours = project.allocation->tours;
    for (int robot = 0; robot < std::ssize(tours); ++robot) {
        progress.step(robot, tours.size()).report(0, "Drawing the tours");
        if (tours[robot].path.size() > 1 || !tours[robot].tasks.empty()) {
            addTourSheet(document, project, robot);
        }
    }
    document.save(file);
}

} // namespace thermarover
