#include "thermarover/painting/route_painting.hpp"

#include <QCoreApplication>

namespace thermarover {
namespace {

struct AuditSigns {
    Q_DECLARE_TR_FUNCTIONS(AuditSigns)
};

LegendEntry entryOf(AccessGrade grade, const Colours& colours) {
    const std::array<LegendEntry, 6> entries{
        {{QStringLiteral("✕"), colours.danger, AuditSigns::tr("Room cut off")},
         {QStringLiteral("!"), colours.caution, AuditSigns::tr("No emergency exit")},
         {QStringLiteral("↺"), colours.marker, AuditSigns::tr("No space to turn")},
         {QStringLiteral("?"), colours.lane, AuditSigns::tr("Unverified")},
         {QStringLiteral("–"), colours.faintText, AuditSigns::tr("No lanes")},
         {QStringLiteral("✓"), colours.task, AuditSigns::tr("Accessible")}}};
    return entries.at(static_cast<std::size_t>(grade));
}

bool matters(const AuditedBarrier& barrier) {
    return barrier.cutsOff > 0 || !barrier.opens.empty();
}

} // namespace

void paintAuditedRooms(Canvas& canvas, const FloorScene& scene, const Audit& audit) {
    for (const RoomAccess& access : audit.rooms) {
        const Room* room = access.floor == scene.floor().id ? scene.project().network.findRoom(access.room) : nullptr;
        if (room != nullptr) {
            const AccessGrade grade = gradeOf(access);
            canvas.area(room->outline,
                        withAlpha(entryOf(grade, canvas.colours()).colour, grade == AccessGrade::Accessible ? 22 : 60));
        }
    }
}

void paintAuditSigns(Canvas& canvas, const FloorScene& scene, const Audit& audit) {
    const Colours& colours = canvas.colours();
    const auto placeOf = [&network = scene.project().network](const RoomAccess& access) {
        const Node* node = network.findNode(access.node);
        return node != nullptr ? node->position : network.findRoom(access.room)->centre;
    };
    for (const RoomAccess& access : audit.rooms) {
        if (access.floor == scene.floor().id) {
            const LegendEntry entry = entryOf(gradeOf(access), colours);
            canvas.badge(placeOf(access), entry.sign, entry.colour);
        }
    }
    for (const Barrier& doubt : audit.unverified) {
        paintBarrier(canvas, scene, doubt, QStringLiteral("?"), colours.lane);
    }
    for (std::size_t index = audit.barriers.size(); index-- > 0;) {
        paintBarrier(canvas, scene, audit.barriers[index], QStringLiteral("B%1").arg(index + 1),
                     matters(audit.barriers[index]) ? colours.danger : colours.faintText);
    }
    paintLandmarks(canvas, scene, {place_tag::exit, place_tag::entrance, place_tag::shelter});
    // Where there is not space for all names, the rooms with a finding come first.
    for (const int index : roomsByConcern(audit)) {
        const RoomAccess& access = audit.rooms[index];
        for (const double down : {-16.0, 16.0}) {
            if (access.floor != scene.floor().id ||
                canvas.label(placeOf(access), QString::fromStdString(access.name), colours.faintText, {0, down})) {
                break;
            }
        }
    }
}

std::vector<LegendEntry> legendOf(const Audit& audit, const Colours& colours) {
    std::set<AccessGrade> grades;
    for (const RoomAccess& room : audit.rooms) {
        grades.insert(gradeOf(room));
    }
    if (!audit.unverified.empty()) {
        grades.insert(AccessGrade::Unverified);
    }
    std::vector<LegendEntry> legend;
    for (const AccessGrade grade : grades) {
        legend.push_back(entryOf(grade, colours));
    }
    if (std::any_of(audit.barriers.begin(), audit.barriers.end(), matters)) {
        legend.push_back({QStringLiteral("B"), colours.danger, AuditSigns::tr("Barrier")});
    }
    if (!std::all_of(audit.barriers.begin(), audit.barriers.end(), matters)) {
        legend.push_back({QStringLiteral("B"), colours.faintText, AuditSigns::tr("Has a way round")});
    }
    return legend;
}

} // namespace thermarover
