#include "thermarover/painting/route_painting.hpp"

#include <QCoreApplication>

namespace thermarover {
namespace {

struct AuditSigns {
    Q_DECLARE_TR_FUNCTIONS(AuditSigns)
};

LegendEntry entryOf(AccessGrade grade, const Colours& colours) {
    switch (grade) {
    case AccessGrade::CutOff:
        return {QStringLiteral("✕"), colours.danger, AuditSigns::tr("Room cut off")};
    case AccessGrade::NoEscape:
        return {QStringLiteral("!"), colours.caution, AuditSigns::tr("No emergency exit")};
    case AccessGrade::Cramped:
        return {QStringLiteral("↺"), colours.marker, AuditSigns::tr("No space to turn")};
    case AccessGrade::Unverified:
        return {QStringLiteral("?"), colours.lane, AuditSigns::tr("Unverified")};
    case AccessGrade::NoLanes:
        return {QStringLiteral("–"), colours.faintText, AuditSigns::tr("No lanes")};
    case AccessGrade::Accessible:
        return {QStringLiteral("✓"), colours.task, AuditSigns::tr("Accessible")};
    }
    return {};
}

/// Whether a barrier keeps anyone out of a room.
bool matters(const AuditedBarrier& barrier) {
    return barrier.cutsOff > 0 || !barrier.opens.empty();
}

Point2 signPositionOf(const Network& network, const RoomAccess& access) {
    if (const Node* node = network.findNode(access.node)) {
        return node->position;
    }
    return network.findRoom(access.room)->centre;
}

} // namespace

void paintAuditedRooms(Canvas& canvas, const FloorScene& scene, const Audit& audit) {
    for (const RoomAccess& access : audit.rooms) {
        if (access.floor != scene.floor().id) {
            continue;
        }
        if (const Room* room = scene.project().network.findRoom(access.room)) {
            const AccessGrade grade = gradeOf(access);
            canvas.area(room->outline,
                        withAlpha(entryOf(grade, canvas.colours()).colour, grade == AccessGrade::Accessible ? 22 : 60));
        }
    }
}

void paintAuditSigns(Canvas& canvas, const FloorScene& scene, const Audit& audit) {
    const Colours& colours = canvas.colours();
    const Network& network = scene.project().network;
    const auto colourOf = [&](const AuditedBarrier& barrier) {
        return matters(barrier) ? colours.danger : colours.faintText;
    };
    for (const Barrier& doubt : audit.unverified) {
        paintBarrierLanes(canvas, scene, doubt, colours.lane);
    }
    for (const AuditedBarrier& barrier : audit.barriers) {
        paintBarrierLanes(canvas, scene, barrier, colourOf(barrier));
    }
    // The first barriers get the places nearest to where they are.
    for (std::size_t index = 0; index < audit.barriers.size(); ++index) {
        const AuditedBarrier& barrier = audit.barriers[index];
        paintBarrierSign(canvas, scene, barrier, QStringLiteral("B%1").arg(index + 1), colourOf(barrier));
    }
    for (std::size_t index = 0; index < audit.tightSpots.size(); ++index) {
        paintBarrierSign(canvas, scene, audit.tightSpots[index], QStringLiteral("S%1").arg(index + 1), colours.marker);
    }
    for (const Barrier& doubt : audit.unverified) {
        paintBarrierSign(canvas, scene, doubt, QStringLiteral("?"), colours.lane);
    }
    for (const Node* node : scene.nodes()) {
        for (const char* tag : {place_tag::exit, place_tag::entrance, place_tag::shelter}) {
            if (has(node->tags, tag)) {
                canvas.callout(node->position, landmarkOf(tag).sign, landmarkOf(tag).colour);
            }
        }
    }
    // A room's colour says the same as its sign, so that gives way where it is crowded.
    for (const RoomAccess& access : audit.rooms) {
        if (access.floor == scene.floor().id) {
            const LegendEntry entry = entryOf(gradeOf(access), colours);
            canvas.label(signPositionOf(network, access), entry.sign, entry.colour);
        }
    }
    // Where there is not space for all names, the rooms with a finding come first.
    for (const int index : roomsByConcern(audit)) {
        const RoomAccess& access = audit.rooms[index];
        if (access.floor != scene.floor().id) {
            continue;
        }
        for (const double down : {-16.0, 16.0}) {
            if (canvas.label(signPositionOf(network, access), QString::fromStdString(access.name), colours.faintText,
                             {0, down})) {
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
        legend.push_back({QStringLiteral("B"), colours.faintText, AuditSigns::tr("Avoidable barrier")});
    }
    if (!audit.tightSpots.empty()) {
        legend.push_back({QStringLiteral("S"), colours.marker, AuditSigns::tr("Too little space")});
    }
    return legend;
}

} // namespace thermarover
