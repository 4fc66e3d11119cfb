#include "thermarover/project/albums.hpp"

#include <set>

namespace thermarover {

void putAwayOldImages(Project& project) {
    // The latest round, and the two that it is most often compared with.
    constexpr std::size_t roundsAtHand = 3;
    std::set<double, std::greater<>> times;
    for (const Scan& scan : project.scans) {
        if (!scan.survey.empty()) {
            times.insert(scan.time);
        }
    }
    if (times.size() <= roundsAtHand) {
        return;
    }
    const double latestOld = *std::next(times.begin(), roundsAtHand);
    for (Scan& scan : project.scans) {
        if (scan.survey.empty() || scan.time > latestOld || !scan.album.id.empty()) {
            continue;
        }
        const auto isIts = [&](const Shot& shot) { return shot.scan == scan.id; };
        std::vector<Shot> shots;
        std::ranges::copy_if(project.shots, std::back_inserter(shots), isIts);
        if (!shots.empty()) {
            std::erase_if(project.shots, isIts);
            scan.album = Asset<std::vector<Shot>>::of(std::move(shots));
        }
    }
}

void takeOutImages(Project& project, const std::string& scanId) {
    const auto scan = std::ranges::find(project.scans, scanId, &Scan::id);
    if (scan != project.scans.end() && scan->album) {
        project.shots.insert(project.shots.end(), scan->album->begin(), scan->album->end());
        scan->album = {};
    }
}

std::size_t imageCount(const Project& project) {
    std::size_t count = project.shots.size();
    for (const Scan& scan : project.scans) {
        count += scan.album.facts.count;
    }
    return count;
}

} // namespace thermarover
