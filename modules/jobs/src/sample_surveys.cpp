#include "thermarover/jobs/images.hpp"
#include "thermarover/jobs/inspection.hpp"
#include "thermarover/jobs/sample_project.hpp"
#include "thermarover/jobs/scans.hpp"
#include "thermarover/sample/sample_survey.hpp"

#include <fmt/format.h>

#include <future>

namespace thermarover {
namespace {

/// What a thermographer would enter after looking at each finding.
void review(Scan& scan, const std::vector<SampleSurvey::Fault>& faults) {
    for (Finding& finding : scan.findings) {
        for (const SampleSurvey::Fault& fault : faults) {
            const Box3 near{Pose3{.translation = {-0.1, -0.1, -0.1}} * fault.box.min,
                            Pose3{.translation = {0.1, 0.1, 0.1}} * fault.box.max};
            if (finding.isHot() == (fault.kelvin > 0) && near.contains(scan.T_map_scan * finding.centre)) {
                std::tie(finding.title, finding.note) = std::tie(fault.title, fault.note);
                finding.status = fault.expected ? FindingStatus::Dismissed : FindingStatus::Accepted;
            }
        }
    }
}

std::string addSampleSurvey(Project& project, const std::string& year, bool earlier, const Progress& progress) {
    progress.report(0, "Simulating a survey");
    SampleSurvey survey = simulateSampleSurvey(earlier);
    const std::string frame = newAssetId();
    std::string id;
    for (SampleSurvey::Station& station : survey.stations) {
        id = project.scans
                 .emplace_back(Scan{.name = "Boardroom " + year,
                                    .cloud = Asset<PointCloud>::of(std::move(station.scan)),
                                    .T_map_scan = station.T_map_scanner,
                                    .frame = frame,
                                    .floor = survey.floor,
                                    .simulated = true,
                                    .conditions = survey.conditions})
                 .id;
        for (auto& [image, pose] : station.images) {
            const Radiometry radiometry = image.radiometry;
            project.shots.push_back({fmt::format("{}-{:02}", year, project.shots.size() + 1),
                                     Asset<CameraImage>::of(std::move(image)),
                                     radiometry,
                                     survey.camera,
                                     id,
                                     pose,
                                     {},
                                     true});
        }
    }
    Warnings none;
    mergeScans(project, id);
    fuseScan(project, id, none, progress.part(0.2, 0.5));
    inspectScan(project, id, {.voxel = 0.04}, none, progress.part(0.5, 1));
    review(scanCalled(project, id), survey.faults);
    return id;
}

} // namespace

void addSampleSurveys(Project& project, const Progress& progress) {
    // Side by side, since much of a survey's work is on one core.
    std::stop_source stop;
    const Progress silent([&](double, std::string_view) { return progress.isCancelled() && stop.request_stop(); },
                          stop.get_token());
    Project other{.floors = project.floors, .network = project.network};
    auto making = std::async(std::launch::async, [&] { return addSampleSurvey(other, "2026", false, silent); });
    const std::string earlier = addSampleSurvey(project, "2025", true, progress.part(0, 0.9));
    const std::string later = making.get();
    project.scans.push_back(other.scans.front());
    project.shots.insert(project.shots.end(), other.shots.begin(), other.shots.end());
    Warnings none;
    compareScans(project, later, earlier, none, progress.part(0.9, 1));
}

} // namespace thermarover
