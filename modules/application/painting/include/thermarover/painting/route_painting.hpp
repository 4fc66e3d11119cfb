#pragma once

#include "thermarover/painting/floor_painting.hpp"
#include "thermarover/routing/audit.hpp"
#include "thermarover/routing/route.hpp"

/// Routes, barriers, landmarks and audits on a floor.
namespace thermarover {

struct LegendEntry {
    QString sign; ///< What its badge reads.
    QColor colour;
    QString meaning;
};

/// In the upper right corner, `top` pixels down.
void paintLegend(Canvas& canvas, const std::vector<LegendEntry>& entries, double top = 8);

void paintSegments(Canvas& canvas, const FloorScene& scene, const std::vector<FloorSegment>& segments,
                   const QColor& colour, double width);

/// Paints a route with arrows, its ends and stops, the floors that it goes on to, and what is unverified. For someone
/// under way, the first `travelled` metres are pale.
void paintRoute(Canvas& canvas, const FloorScene& scene, const Route& route, const QColor& colour,
                std::optional<double> travelled = {});

void paintTraveller(Canvas& canvas, const FloorScene& scene, const FloorPose& pose);

/// Its lanes, and then its sign. Of several barriers, paint all lanes first.
void paintBarrierLanes(Canvas& canvas, const FloorScene& scene, const Barrier& barrier, const QColor& colour);
void paintBarrierSign(Canvas& canvas, const FloorScene& scene, const Barrier& barrier, const QString& sign,
                      const QColor& colour);
void paintBarrier(Canvas& canvas, const FloorScene& scene, const Barrier& barrier, const QString& sign,
                  const QColor& colour);

LegendEntry landmarkOf(const std::string& tag);
void paintLandmarks(Canvas& canvas, const FloorScene& scene, const std::vector<std::string>& tags);

/// These go under and over the lanes. Barriers are numbered in the audit's order.
void paintAuditedRooms(Canvas& canvas, const FloorScene& scene, const Audit& audit);
void paintAuditSigns(Canvas& canvas, const FloorScene& scene, const Audit& audit);
/// A legend of only those signs that this audit has.
std::vector<LegendEntry> legendOf(const Audit& audit, const Colours& colours);

} // namespace thermarover
