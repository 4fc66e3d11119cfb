#include "front_pages.hpp"
#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/painting/route_painting.hpp"
#include "thermarover/project/floor_names.hpp"
#include "thermarover/report/plan_sheets.hpp"

#include <QDate>

namespace thermarover {
namespace report {
namespace {

void addAuditMaps(PdfDocument& document, const Project& project, const Audit& audit) {
    for (const Floor& floor : project.floors) {
        Box2 box = boundsOf(project, floor);
        box.max.x += 0.3 * box.size().x; // Space for the legend.
        const double height = std::clamp(650 * box.size().y / std::max(1.0, box.size().x) + 60, 200.0, 620.0);
        document.makeRoom(height + 45);
        document.heading(text(floor.name), 13);
        const auto paint = [&](Canvas& canvas) {
            const FloorScene scene(project, floor);
            paintFloor(canvas, scene, {.rooms = false, .faintLanes = true, .places = false}, -1, [&] {
                paintAuditedRooms(canvas, scene, audit);

                paintAuditSigns(canvas, scene, audit);
            });
            paintLegend(canvas, legendOf(audit, canvas.colours()));
        };
        document.map(box, paint, height);
    }
}

QString roomsOpenedBy(const AuditedBarrier& barrier, const Audit& audit) {
    std::vector<std::string> opened;
    for (const int room : barrier.opens) {
        opened.push_back(audit.rooms[room].name);
    }
    if (!opened.empty()) {
        return text(listed(opened, opened.size()));
    }
    if (barrier.cutsOff > 0) {
        return Report::tr("None by itself");
    }
    return Report::tr("None; there is a way round");
}

void addBarriers(PdfDocument& document, const Project& project, const Audit& audit) {
    std::vector<QStringList> rows;
    for (const AuditedBarrier& barrier : audit.barriers) {
        rows.push_back({QStringLiteral("B%1").arg(rows.size() + 1), text(nameOfFloor(project, barrier)),
                        text(capitalised(describeBarrier(project.network, barrier))), roomsOpenedBy(barrier, audit)});
    }
    for (const Barrier& spot : audit.tightSpots) {
        rows.push_back({QStringLiteral("S%1").arg(&spot - audit.tightSpots.data() + 1),
                        text(nameOfFloor(project, spot)), text(capitalised(describeBarrier(project.network, spot))),
                        Report::tr("Too little space")});
    }
    for (const Barrier& doubt : audit.unverified) {
        rows.push_back({"?", text(nameOfFloor(project, doubt)),
                        text(capitalised(describeBarrier(project.network, doubt))),
                        Report::tr("Unverified; measure it")});
    }
    if (!rows.empty()) {
        document.makeRoom(120);
        document.heading(Report::tr("Barriers"), 15);
        document.table({{Report::tr("No."), 0.5},
                        {Report::tr("Floor"), 1.3},
                        {Report::tr("Barrier"), 4.4},
                        {Report::tr("Rooms that it would open"), 2.4}},
                       rows);
    }
}

void addMeasuresOnSite(PdfDocument& document, const Project& project) {
    std::vector<QStringList> rows;
    for (const Barrier& measured : measuresOnSite(project.network, project.units)) {
        rows.push_back(
            {text(nameOfFloor(project, measured)), text(capitalised(describeBarrier(project.network, measured)))});
    }
    if (!rows.empty()) {
        document.makeRoom(120);
        document.heading(Report::tr("Measured on site"), 15);
        document.table({{Report::tr("Floor"), 1.3}, {Report::tr("Measure"), 7.3}}, rows);
    }
}

void addAuthorAndAddress(PdfDocument& document, const ReportSettings& settings) {
    for (const auto& [sentence, value] : {std::pair(Report::tr("Building: %1"), settings.address),
                                          {Report::tr("Audited by: %1"), settings.auditor},
                                          {Report::tr("Company: %1"), settings.company}}) {
        if (!value.empty()) {
            document.paragraph(sentence.arg(text(value)));
        }
    }
}

void addRooms(PdfDocument& document, const Project& project, const Audit& audit) {
    constexpr double leastDetour = 0.5; // Metres.
    std::vector<QStringList> rows;
    for (const int index : roomsByConcern(audit)) {
        const RoomAccess& room = audit.rooms[index];
        QStringList barriers;
        for (const int barrier : room.barriers) {
            barriers.append(QStringLiteral("B%1").arg(barrier + 1));
        }
        QString wayIn;
        if (room.wayIn) {
            wayIn = text(formatDistance(*room.wayIn, project.units));
        }
        QString detour;
        if (room.detour() >= leastDetour) {
            detour = text("+" + formatDistance(room.detour(), project.units));
        }
        rows.push_back({text(room.name), floorName(project, room.floor), text(describeAccess(room)),
                        barriers.join(", "), wayIn, detour});
    }
    document.makeRoom(160);
    document.heading(Report::tr("Rooms"), 15);
    document.paragraph(Report::tr("The way in starts at the nearest entrance. The detour is how much longer it is than "
                                  "for someone who can use every lane."));
    document.table({{Report::tr("Room"), 1.8},
                    {Report::tr("Floor"), 1.3},
                    {Report::tr("Finding"), 3.3},
                    {Report::tr("Barriers"), 0.9},
                    {Report::tr("Way in"), 0.8, true},
                    {Report::tr("Detour"), 0.8, true}},
                   rows);
}

} // namespace
} // namespace report

void writeAuditSheets(const Project& project, const Audit& audit, const std::filesystem::path& file) {
    using namespace report;
    PdfDocument document(titleOf(project, Report::tr("Accessibility screening, not a certification")));
    addLogo(document, project.report);
    document.heading(titleOf(project, Report::tr("Accessibility screening")));
    addAuthorAndAddress(document, project.report);
    document.paragraph(Report::tr("%1, for the profile “%2”. Its limits are: %3.")
                           .arg(QDate::currentDate().toString(Qt::ISODate), text(audit.profile.name),
                                text(describeProfile(audit.profile, project.units))));
    const auto size = [&](double metres) { return text(formatSize(metres, project.units)); };
    QStringList spaces;
    if (audit.profile.doorSpace > 0) {
        spaces.append(Report::tr("Doors need a clear depth of %1 on each side.").arg(size(audit.profile.doorSpace)));
    }
    if (audit.profile.carDepth > 0) {
        spaces.append(
            Report::tr("A lift's car needs %1 by %2.").arg(size(audit.profile.carWidth), size(audit.profile.carDepth)));
    }
    spaces.append(Report::tr("No other limit was checked."));
    document.paragraph(spaces.join(' '));
    document.paragraph(auditCaveat);
    document.heading(Report::tr("Findings"), 15);
    for (const std::string& finding :
         findingsOf(audit, project.network, project.units, floorNamesOf(project), audit.rooms.size())) {
        document.paragraph(text(finding));
    }
    addAuditMaps(document, project, audit);
    addBarriers(document, project, audit);
    addMeasuresOnSite(document, project);
    addRooms(document, project, audit);
    document.save(file);
}

} // namespace thermarover
