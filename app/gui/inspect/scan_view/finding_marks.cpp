#include "gui/inspect/scan_view/finding_marks.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

namespace thermarover::gui {

std::vector<Annotation> findingMarks(const Project& project, const Scan& scan, const Box3& clip, int selected) {
    std::vector<Annotation> marks;
    for (const Finding& own : scan.findings) {
        const Finding finding = moved(own, scan.T_map_scan);
        if (finding.number == selected ||
            (finding.status != FindingStatus::Dismissed && clip.contains(finding.centre))) {
            const QString number = QString::number(finding.number);
            marks.push_back({finding.outline,
                             finding.number != selected
                                 ? number
                                 : QString("%1  %2, %3")
                                       .arg(number, toQt(titleOf(finding)),
                                            formatTemperature(finding.peak, project.thermalDisplay)),
                             true, false, colourOf(severityOf(project, scan, own)), finding.normal});
        }
    }
    return marks;
}

} // namespace thermarover::gui
