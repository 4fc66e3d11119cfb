#include "gui/inspect/scan_view/finding_marks.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

namespace thermarover::gui {

std::vector<Annotation> findingMarks(const Project& project, const Scan& scan, const Cut& cut, int selected) {
    std::vector<Annotation> marks;
    for (const Finding& own : scan.findings) {
        const Finding finding = moved(own, scan.T_map_scan);
        if (finding.number == selected ||
            (finding.status != FindingStatus::Dismissed && cut.contains(finding.centre))) {
            QString label = QString::number(finding.number);
            if (finding.number == selected) {
                label += QString("  %1, %2")
                             .arg(toQt(titleOf(finding)), formatTemperature(finding.peak, project.thermalDisplay));
            }
            marks.push_back({.points = finding.outline,
                             .label = label,
                             .closed = true,
                             .ringed = false,
                             .labelBackground = colourOf(severityOf(project, scan, own)),
                             .facing = finding.normal});
        }
    }
    return marks;
}

} // namespace thermarover::gui
