#include "thermarover/project/damage.hpp"

#include "asset_files.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

template <typename Data>
bool isDamaged(const Lazy<Data>& data) {
    return data.cell() != nullptr && data.cell()->isDamaged();
}

using AssetVisitor = std::function<void(LazyCell& cell, std::string_view kind, const std::string& name)>;

/// The images of an album count only if it is in memory.
void forEachAsset(const Project& project, const AssetVisitor& visit) {
    const auto visitIfThere = [&](const auto& data, std::string_view kind, const std::string& name) {
        if (data.cell() != nullptr) {
            visit(*data.cell(), kind, name);
        }
    };
    for (const Floor& floor : project.floors) {
        visitIfThere(floor.plan.data, "The plan of", floor.name);
    }
    for (const Scan& scan : project.scans) {
        visitIfThere(scan.cloud.data, "The scan", scan.name);
        if (scan.mesh != scan.cloud) {
            visitIfThere(scan.mesh.data, "The thermal model of", scan.name);
        }
        visitIfThere(scan.patches.data, "The file of the patches of", scan.name);
        visitIfThere(scan.album.data, "The list of the images of", scan.name);
        if (scan.album && scan.album.data.cell()->isInMemory()) {
            for (const Shot& shot : *scan.album) {
                visitIfThere(shot.image.data, "The image", shot.name);
            }
        }
    }
    for (const Shot& shot : project.shots) {
        visitIfThere(shot.image.data, "The image", shot.name);
    }
    for (const Series& series : project.ambient) {
        visitIfThere(series.samples, fmt::format("The {} series of", quantityNames(series.quantity)), series.sensor);
    }
    visitIfThere(project.airflow.solution.data, "The result of the airflow in", project.name);
    visitIfThere(project.airflow.kept.data, "The kept layout of the vents in", project.name);
    visitIfThere(project.retrofit.weather.data, "The weather file of", project.name);
}

/// Returns how many files it read.
std::size_t verify(LazyCell& cell) {
    const auto places = project::placesOf(cell);
    if (places.empty() || cell.isDamaged()) {
        return 0;
    }
    try {
        cell.setDamage(places.front()->damageByHash());
        if (!cell.isDamaged() && !places.front()->parts.front().fingerprint) {
            places.front()->load(); // Without a hash, only reading it can tell.
        }
    } catch (const InputError& error) {
        cell.setDamage(error.cause());
    }
    return places.front()->parts.size();
}

/// An album stays in memory only if it has damage to report.
std::size_t verifyImagesOf(const Asset<std::vector<Shot>>& album) {
    if (!album) {
        return 0;
    }
    std::size_t files = 0;
    const std::shared_ptr<const std::vector<Shot>> shots = album.share();
    for (const Shot& shot : *shots) {
        files += verify(*shot.image.data.cell());
        if (isDamaged(shot.image.data)) {
            album.data.cell()->get();
        }
    }
    return files;
}

template <typename Data>
void resetIfDamaged(Asset<Data>& asset) {
    if (isDamaged(asset.data)) {
        asset = {};
    }
}

void removeDamagedScans(Project& project) {
    for (const Scan& damaged : std::vector(project.scans)) {
        if (!isDamaged(damaged.cloud.data)) {
            continue;
        }
        std::erase_if(project.scans, [&](const Scan& scan) { return scan.id == damaged.id; });
        // Pictures that the user brought are worth keeping without their scan.
        if (!damaged.survey.empty()) {
            std::erase_if(project.shots, [&](const Shot& shot) { return shot.scan == damaged.id; });
        }
        for (Shot& shot : project.shots) {
            if (shot.scan == damaged.id) {
                shot.scan.clear();
                shot.T_scan_camera.reset();
                shot.projectedWith.reset();
            }
        }
        for (Scan& scan : project.scans) {
            if (scan.earlier == damaged.id) {
                scan.earlier.clear();
            }
        }
    }
}

} // namespace

std::vector<Damage> damageIn(const Project& project) {
    std::vector<Damage> damage;
    forEachAsset(project, [&](const LazyCell& cell, std::string_view kind, const std::string& name) {
        if (cell.isDamaged()) {
            damage.push_back({fmt::format("{} {}", kind, inQuotes(name)), cell.damage()});
        }
    });
    return damage;
}

Warnings warningsOfDamage(const Project& project) {
    constexpr std::size_t mostNamed = 5;
    const std::vector<Damage> damage = damageIn(project);
    Warnings warnings;
    for (std::size_t index = 0; index < std::min(damage.size(), mostNamed); ++index) {
        warnings.push_back(damage[index].sentence());
    }
    if (damage.size() > mostNamed) {
        warnings.push_back(fmt::format("So are {} more of the project's parts.", damage.size() - mostNamed));
    }
    if (!damage.empty()) {
        warnings.emplace_back(
            "The rest of the project can be used. Restore those files from a copy, or have them removed: "
            "in File > Maintain, or by the command \"maintain\".");
    }
    return warnings;
}

std::size_t verifyAssets(const Project& project, const Progress& progress) {
    std::vector<LazyCell*> cells;
    forEachAsset(project, [&](LazyCell& cell, std::string_view, const std::string&) { cells.push_back(&cell); });
    std::size_t files = 0;
    for (std::size_t index = 0; index < cells.size(); ++index) {
        progress.part(0, 0.5).step(index, cells.size()).report(0, "Checking the files");
        files += verify(*cells[index]);
    }
    for (std::size_t index = 0; index < project.scans.size(); ++index) {
        progress.part(0.5, 1).step(index, project.scans.size()).report(0);
        const Asset<std::vector<Shot>>& album = project.scans[index].album;
        if (album && !album.data.cell()->isInMemory()) {
            files += verifyImagesOf(album);
        }
    }
    return files;
}

void removeDamaged(Project& project) {
    const auto isLost = [](const Shot& shot) { return isDamaged(shot.image.data); };
    removeDamagedScans(project);
    for (Floor& floor : project.floors) {
        resetIfDamaged(floor.plan);
    }
    for (Scan& scan : project.scans) {
        resetIfDamaged(scan.mesh);
        resetIfDamaged(scan.patches);
        resetIfDamaged(scan.album);
        if (scan.album && scan.album.data.cell()->isInMemory() && std::ranges::any_of(*scan.album, isLost)) {
            std::vector<Shot> shots = *scan.album;
            std::erase_if(shots, isLost);
            scan.album = Asset<std::vector<Shot>>::of(std::move(shots));
        }
    }
    std::erase_if(project.shots, isLost);
    std::erase_if(project.ambient, [](const Series& series) {
        return isDamaged(series.samples) && (!series.samples.cell()->isInMemory() || series.samples->empty());
    });
    for (Series& series : project.ambient) {
        if (isDamaged(series.samples)) {
            series.samples = series.samples.share();
        }
    }
    resetIfDamaged(project.airflow.solution);
    resetIfDamaged(project.airflow.kept);
    resetIfDamaged(project.retrofit.weather);
}

} // namespace thermarover
