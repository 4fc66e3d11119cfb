#include "asset_store.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace thermarover::project {
namespace fs = std::filesystem;
namespace {

void flushToDisk(const fs::path& file) {
    if (const int descriptor = ::open(file.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        ::fsync(descriptor);
        ::close(descriptor);
    }
}

/// Copies a file or an album, whole or not at all.
void copyAsset(const fs::path& source, const fs::path& target) {
    const fs::path draft = target.string() + ".part";
    std::error_code error;
    fs::remove_all(draft, error);
    fs::copy(source, draft, fs::copy_options::recursive, error);
    if (!error) {
        flushToDisk(draft);
        std::error_code notAFolder;
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(draft, notAFolder)) {
            flushToDisk(entry.path());
        }
        fs::rename(draft, target, error);
    }
    if (error) {
        const std::string cause = "cannot be written: " + lowerCase(error.message());
        fs::remove_all(draft, error);
        throw InputError({target}, cause, "Choose a folder that you may write to and that has room.");
    }
}

bool liesWithin(const fs::path& file, const fs::path& folder) {
    return std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first == folder.end();
}

} // namespace

fs::path assetPath(const JsonValue& name, const fs::path& folder) {
    const fs::path relative = name.text();
    if (relative.parent_path() != assetFolderName || !hasAssetName(relative)) {
        name.fail(inQuotes(relative.string()) + " is not one of the project's assets",
                  "Restore project.json from a copy.");
    }
    return folder / relative;
}

AssetWriter::AssetWriter(const fs::path& folder, bool isDraft) : isDraft_(isDraft) {
    createFolder(folder / assetFolderName);
    folder_ = fs::canonical(folder);
    project_ = folder_;
}

AssetWriter AssetWriter::within(const fs::path& album) const {
    AssetWriter inner(album, isDraft_);
    inner.project_ = project_;
    return inner;
}

void AssetWriter::bring(const fs::path& source, const fs::path& target) const {
    std::error_code error;
    fs::remove_all(target, error);
    // Assets never change, so a second name is as good as a copy. Another project gets files of its own, though.
    if (isDraft_ || liesWithin(source, project_)) {
        fs::create_hard_link(source, target, error);
        if (error && isDraft_) {
            fs::create_symlink(source, target, error);
        }
        if (!error) {
            return;
        }
    }
    copyAsset(source, target);
}

void AssetWriter::takeFrom(const StoredAsset& place, bool isSound) {
    for (const auto& [source, fingerprint] : place.parts) {
        const std::string name = source->path().filename();
        StoredAsset::Part part{AssetFile::at(folder_ / assetFolderName / name), fingerprint};
        std::error_code absent;
        const std::uintmax_t size = fs::file_size(source->content(), absent);
        // A draft's link to the project is no place to copy from into that project, nor one to overwrite it with.
        std::error_code ignored;
        const bool isThere = fs::file_size(part.file->content(), ignored) == size;
        if (!absent && !isThere && (isSound || !fs::exists(part.file->content(), ignored))) {
            bring(source->path(), part.file->path());
        }
        if (isSound && !fingerprint) {
            part.fingerprint = Fingerprint::of(part.file->content());
        }
        files_[name] = parts_.emplace_back(part);
    }
}

Json AssetWriter::keep(LazyCell* cell, const AssetKind& kind, const std::function<Json()>& write) {
    if (cell == nullptr) {
        return nullptr;
    }
    const auto places = placesOf(*cell);
    const auto sound = std::ranges::find_if(places, [](const auto& place) { return place->damageBySize().empty(); });
    Json entry;
    parts_.clear();
    if (!cell->isDamaged() && sound != places.end()) {
        takeFrom(**sound, true);
        entry = Json::parse((*sound)->entry);
    } else if (places.empty() || (cell->isInMemory() && !cell->isDamaged())) {
        entry = write();
    } else {
        // It stays as it is, so that the file can still be restored.
        takeFrom(*places.front(), false);
        return Json::parse(places.front()->entry);
    }
    const auto isHere = [&](const auto& place) { return place->folder == folder_ && place->parts.front().fingerprint; };
    if (!isDraft_ && (places.empty() || !isHere(places.front()))) {
        const auto place = std::make_shared<StoredAsset>();
        place->folder = folder_;
        place->entry = entry.dump(-1, ' ', false, Json::error_handler_t::replace);
        place->parts = parts_;
        place->loader = kind.loader;
        place->mayBeForgotten = kind.mayBeForgotten;
        settled_.emplace_back(cell->shared_from_this(), place);
    }
    return entry;
}

std::string AssetWriter::store(const std::string& id, const char* ending,
                               const std::function<void(const fs::path&)>& writeTo) {
    const std::string name = id + ending;
    if (!files_.contains(name)) {
        const std::shared_ptr<AssetFile> file = AssetFile::at(folder_ / assetFolderName / name);
        // A draft is saved again and again, and its assets are never told that they lie there.
        if (!isDraft_ || !fs::exists(file->content())) {
            writeTo(file->path());
        }
        files_[name] = {file, Fingerprint::of(file->content())};
    }
    parts_.push_back(files_[name]);
    return (fs::path(assetFolderName) / name).generic_string();
}

Json AssetWriter::manifest() const {
    Json list = Json::array();
    for (const auto& [name, part] : files_) {
        if (part.fingerprint) {
            list.push_back({{"name", name}, {"bytes", part.fingerprint->bytes}, {"xxh3", part.fingerprint->hash}});
        }
    }
    return list;
}

void AssetWriter::finish() {
    for (const auto& [cell, place] : settled_) {
        cell->addStorage(place);
    }
    for (const auto& [name, part] : files_) {
        part.file->keep();
    }
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / assetFolderName, ignored)) {
        if (hasAssetName(entry.path()) && !files_.contains(entry.path().filename())) {
            AssetFile::removeWhenUnused(entry.path());
        }
    }
}

AssetReader::AssetReader(const JsonValue& json, const fs::path& folder) : folder_(fs::weakly_canonical(folder)) {
    for (const JsonValue& file : json.items("assets")) {
        manifest_[file["name"].text()] = {static_cast<std::uintmax_t>(file["bytes"].number(0, 1e15)),
                                          file["xxh3"].text()};
    }
}

std::shared_ptr<const StoredAsset> AssetReader::placeOf(const JsonValue& entry, const std::vector<JsonValue>& names,
                                                        const AssetKind& kind) const {
    auto place = std::make_shared<StoredAsset>();
    place->folder = folder_;
    place->entry = entry.json().dump();
    place->loader = kind.loader;
    place->mayBeForgotten = kind.mayBeForgotten;
    for (const JsonValue& name : names) {
        const fs::path file = assetPath(name, folder_);
        StoredAsset::Part& part = place->parts.emplace_back(StoredAsset::Part{AssetFile::at(file)});
        if (const auto listed = manifest_.find(file.filename()); listed != manifest_.end()) {
            part.fingerprint = listed->second;
        }
    }
    return place;
}

} // namespace thermarover::project
