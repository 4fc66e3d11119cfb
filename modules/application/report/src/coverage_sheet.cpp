#include "coverage_sheet.hpp"

#include "wording.hpp"

#include "thermarover/painting/survey_painting.hpp"

namespace thermarover::report {

void addCoverageSheet(Sheets& document, const Project& project, const Scan& scan) {
    const std::vector<RoomCoverage> seen = coverageIn(project, scan);
    const auto percent = [](double share) { return QString::number(qRound(100 * share)) + '%'; };
    for (const Floor& floor : project.floors) {
        std::vector<QStringList> rows;
        QStringList unseen;
        for (const Room& room : project.network.rooms) {
            if (room.floor != floor.id) {
                continue;
            }
            if (const auto own = std::ranges::find(seen, room.id, &RoomCoverage::room); own != seen.end()) {
                rows.push_back({text(room.name), percent(own->walls), percent(own->floor), percent(own->ceiling)});
            } else {
                unseen.append(text(room.name));
            }
        }
        if (rows.empty()) {
            continue;
        }
        document.makeRoom(520);
        document.heading(Report::tr("What was not seen: %1").arg(text(floor.name)), 15);
        const auto paint = [&](Canvas& canvas) {
            paintFloor(canvas, FloorScene(project, floor), {.lanes = false, .places = false}, -1,
                       [&] { paintCoverage(canvas, project, floor, seen); });
        };
        document.map(boundsOf(project, floor), paint, 360);
        document.paragraph(Report::tr("Hatched rooms were not surveyed, and violet walls were hidden or out of view. "
                                      "This report says nothing of either."));
        document.table({{Report::tr("Room"), 2.5},
                        {Report::tr("Walls seen"), 1, true},
                        {Report::tr("Floor seen"), 1, true},
                        {Report::tr("Ceiling seen"), 1, true}},
                       rows);
        if (!unseen.isEmpty()) {
            document.paragraph(Report::tr("Not surveyed: %1.").arg(unseen.join(", ")));
        }
    }
}

} // namespace thermarover::report
