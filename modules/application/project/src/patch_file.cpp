#include "patch_file.hpp"

#include "thermarover/cloud/records.hpp"

#include <cstring>

namespace thermarover::project {
namespace {

constexpr std::string_view patchSignature = "thermarover-patches 1\n";

/// The one description of the layout, for writing and reading.
template <typename Archive, typename Model>
void transfer(Archive& archive, Model& model) {
    const auto patches = [&](auto& list) {
        archive.list(list, [&](auto& patch) {
            archive(patch.centre, patch.normal, patch.axes, patch.gridSize, patch.deviation, patch.planarity,
                    patch.points);
            archive.list(patch.tiles, archive);
        });
    };
    patches(model.patches);
    archive.list(model.iterations, [&](auto& iteration) {
        archive(iteration.gridSize, iteration.distance, iteration.explained);
        patches(iteration.patches);
    });
    archive.list(model.labels, archive);
}

struct PatchWriter {
    std::string bytes{patchSignature};

    void operator()(const auto&... values) { (appendBytes(bytes, values), ...); }

    void list(const auto& items, auto&& each) {
        (*this)(std::uint64_t{items.size()});
        std::for_each(items.begin(), items.end(), std::ref(each));
    }
};

InputError damagedPatches() {
    return {"the patches are damaged", "Restore the project from a copy, or remove their entry from project.json."};
}

struct PatchReader {
    std::string_view bytes;

    template <typename... Values>
    void operator()(Values&... values) {
        if (bytes.size() < (sizeof(Values) + ...)) {
            throw damagedPatches();
        }
        ((std::memcpy(&values, bytes.data(), sizeof(Values)), bytes.remove_prefix(sizeof(Values))), ...);
    }

    void list(auto& items, auto&& each) {
        std::uint64_t count = 0;
        (*this)(count);
        // No room is reserved, since the count of a damaged file may be anything.
        for (; count > 0; --count) {
            each(items.emplace_back());
        }
    }
};

} // namespace

std::string patchFileOf(const PatchModel& model) {
    PatchWriter writer;
    transfer(writer, model);
    writer(static_cast<std::uint8_t>(model.converged));
    return std::move(writer.bytes);
}

PatchModel patchModelOf(std::string_view bytes, std::size_t points) {
    if (!bytes.starts_with(patchSignature)) {
        throw damagedPatches();
    }
    PatchReader reader{bytes.substr(patchSignature.size())};
    PatchModel model;
    transfer(reader, model);
    const auto isStray = [&](std::int32_t label) { return label < -1 || label >= std::ssize(model.patches); };
    if (reader.bytes.size() != 1 || model.labels.size() != points ||
        std::any_of(model.labels.begin(), model.labels.end(), isStray)) {
        throw damagedPatches();
    }
    model.converged = reader.bytes.front() != 0;
    return model;
}

} // namespace thermarover::project
