#include "asset_files.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/network/network.hpp"
#include "thermarover/project/asset.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <fstream>
#include <unordered_map>

namespace thermarover::project {
namespace {

struct OpenAssetFiles {
    std::mutex mutex;
    std::unordered_map<std::string, std::weak_ptr<AssetFile>> byPath;

    /// It is never destroyed, since a project may be a static object too.
    static OpenAssetFiles& all() {
        static auto* const files = new OpenAssetFiles;
        return *files;
    }
};

std::string nameInProject(const AssetFile& file) {
    return fmt::format("{}/{}", assetFolderName, file.path().filename().string());
}

} // namespace

bool hasAssetName(const std::filesystem::path& file) {
    constexpr std::size_t idLength = 16;
    const std::string id = file.stem().stem().string();
    return id.size() == idLength && id.find_first_not_of("0123456789abcdef") == std::string::npos &&
           has({".png", ".jpg", ".ply", ".patches", ".floats", ".samples", ".epw", albumEnding},
               file.extension().string());
}

Fingerprint Fingerprint::of(const std::filesystem::path& file) {
    std::ifstream stream(file, std::ios::binary);
    const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state(XXH3_createState(), XXH3_freeState);
    XXH3_64bits_reset(state.get());
    Fingerprint fingerprint;
    std::vector<char> block(std::size_t{1} << 16);
    while (stream.read(block.data(), std::ssize(block)) || stream.gcount() > 0) {
        XXH3_64bits_update(state.get(), block.data(), stream.gcount());
        fingerprint.bytes += stream.gcount();
    }
    if (!stream.eof()) {
        throw InputError({file}, "cannot be read to its end", "Check its permissions, and the disk that it is on.");
    }
    fingerprint.hash = fmt::format("{:016x}", XXH3_64bits_digest(state.get()));
    return fingerprint;
}

std::shared_ptr<AssetFile> AssetFile::at(const std::filesystem::path& path) {
    OpenAssetFiles& all = OpenAssetFiles::all();
    const std::scoped_lock lock(all.mutex);
    std::weak_ptr<AssetFile>& known = all.byPath[path.native()];
    std::shared_ptr<AssetFile> file = known.lock();
    if (!file) {
        file = std::make_shared<AssetFile>(path);
        known = file;
    }
    return file;
}

void AssetFile::removeWhenUnused(const std::filesystem::path& path) {
    at(path)->doomed_ = true;
}

AssetFile::~AssetFile() {
    OpenAssetFiles& all = OpenAssetFiles::all();
    const std::scoped_lock lock(all.mutex);
    // Another thread may just have taken the path up again.
    if (const auto entry = all.byPath.find(path_.native()); entry == all.byPath.end() || !entry->second.expired()) {
        return;
    }
    all.byPath.erase(path_.native());
    if (doomed_) {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }
}

std::filesystem::path AssetFile::content() const {
    if (path_.extension() == albumEnding) {
        return path_ / albumListName;
    }
    return path_;
}

std::string StoredAsset::damageBySize() const {
    for (const auto& [file, fingerprint] : parts) {
        std::error_code error;
        const std::uintmax_t size = std::filesystem::file_size(file->content(), error);
        if (error) {
            return nameInProject(*file) + " is missing";
        }
        if (size == 0 && !fingerprint) {
            return nameInProject(*file) + " is empty";
        }
        if (fingerprint && size != fingerprint->bytes) {
            return fmt::format("{} has {} bytes, where {} were saved", nameInProject(*file), size, fingerprint->bytes);
        }
    }
    return {};
}

std::string StoredAsset::damageByHash() const {
    if (std::string damage = damageBySize(); !damage.empty()) {
        return damage;
    }
    for (const auto& [file, fingerprint] : parts) {
        if (fingerprint && Fingerprint::of(file->content()).hash != fingerprint->hash) {
            return nameInProject(*file) + " has changed since it was saved";
        }
    }
    return {};
}

std::shared_ptr<const void> StoredAsset::load() const {
    if (const std::string damage = damageByHash(); !damage.empty()) {
        throw InputError({folder}, damage, "Restore the file from a copy, or have what is damaged removed.");
    }
    return loader(JsonValue::parse(entry, folder), folder);
}

std::size_t StoredAsset::bytes() const {
    if (!mayBeForgotten) {
        return 0;
    }
    std::size_t sum = 1;
    for (const auto& [file, fingerprint] : parts) {
        std::error_code ignored;
        if (fingerprint) {
            sum += fingerprint->bytes;
        } else if (const auto size = std::filesystem::file_size(file->content(), ignored); !ignored) {
            sum += size;
        }
    }
    return sum;
}

std::vector<std::shared_ptr<const StoredAsset>> placesOf(const LazyCell& cell) {
    std::vector<std::shared_ptr<const StoredAsset>> places;
    for (const auto& storage : cell.storages()) {
        places.push_back(std::static_pointer_cast<const StoredAsset>(storage));
    }
    return places;
}

} // namespace thermarover::project
