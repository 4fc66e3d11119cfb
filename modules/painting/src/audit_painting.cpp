#include "thermarover/painting/route_painting.hpp"

#include <QCoreApplication>

namespace thermarover {
namespace {

struct AuditSigns {
    Q_DECLARE_TR_FUNCTIONS(AuditSigns)
};

LegendEntry entryOf(AccessGrade grade, const Colours& colours) {
    const std::array<LegendEntry, 5> entries{
        {{QStringLiteral("✕"), colours.danger, AuditSigns::tr("Room cut off")},
         {QStringLiteral("!"), colours.caution, AuditSigns::tr("No emergency exit")},
         {QStringLiteral("↺"), colours.marker, AuditSigns::tr("No space to turn")},
         {QStringLiteral("?"), colours.caution, AuditSigns::tr("Unverified")},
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
    const Network& network = scene.project().network;
    for (const RoomAccess& access : audit.rooms) {
        if (access.floor == scene.floor().id) {
            const Node* node = network.findNode(access.node);
            const LegendEntry entry = entryOf(gradeOf(access), colours);
            canvas.badge(node != nullptr ? node->position : network.findRoom(access.room)->centre, entry.sign,
                         entry.colour);
        }
    }
    for (const Barrier& doubt : audit.unverified) {
        paintBarrier(canvas, scene, doubt, QStringLiteral("?"), colours.caution);
    }
    for (std::size_t index = audit.barriers.size(); index-- > 0;) {
        paintBarrier(canvas, scene, audit.barriers[index], QStringLiteral("B%1").arg(index + 1),
                     matters(audit.barriers[index]) ? colours.danger : colours.faintText);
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
