#include "thermarover/building_model/model.hpp"

#include <cstring>
#include <type_traits>

namespace thermarover::bim {
namespace {

// Each of these lists its type's members once, for both packing and unpacking.

template <typename Archive>
void visitMembers(Archive& archive, Face& face) {
    archive(face.rings);
}

template <typename Archive>
void visitMembers(Archive& archive, Element& element) {
    auto& [kind, globalId, name, longName, storey, host, axis, faces, door] = element;
    archive(kind, globalId, name, longName, storey, host, axis, faces, door);
}

template <typename Archive>
void visitMembers(Archive& archive, Storey& storey) {
    auto& [name, elevation, elevationInBuilding] = storey;
    archive(name, elevation, elevationInBuilding);
}

template <typename Archive>
void visitMembers(Archive& archive, Model& model) {
    auto& [storeys, elements, warnings] = model;
    archive(storeys, elements, warnings);
}

/// Walks through a value, and hands each plain part of it to `Direction`. A list is its length and then its items.
template <typename Direction>
struct Archive {
    Direction direction;

    template <typename... Values>
    void operator()(Values&... values) {
        (visit(values), ...);
    }

    template <typename Value>
    void visit(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>) {
            direction.copy(&value, sizeof(value));
        } else if constexpr (requires { value.resize(0); }) {
            std::size_t length = value.size();
            visit(length);
            direction.fitLength(value, length);
            for (auto& item : value) {
                visit(item);
            }
        } else {
            visitMembers(*this, value);
        }
    }
};

struct Packing {
    std::string bytes;

    void copy(const void* value, std::size_t size) { bytes.append(static_cast<const char*>(value), size); }

    template <typename List>
    void fitLength(const List& /*list*/, std::size_t /*length*/) const {}
};

struct Unpacking {
    std::string_view bytes;

    void requireBytes(std::size_t count) const {
        if (count > bytes.size()) {
            throw InputError("the model's reader stopped before its end", "Export the model again.");
        }
    }

    void copy(void* value, std::size_t size) {
        requireBytes(size);
        std::memcpy(value, bytes.data(), size);
        bytes.remove_prefix(size);
    }

    template <typename List>
    void fitLength(List& list, std::size_t length) const {
        requireBytes(length); // Every item takes at least a byte.
        list.resize(length);
    }
};

} // namespace

std::string packModel(const Model& model) {
    Archive<Packing> archive;
    archive(const_cast<Model&>(model)); // Packing only reads it.
    return std::move(archive.direction.bytes);
}

Model unpackModel(std::string_view bytes) {
    Model model;
    Archive<Unpacking> archive{{bytes}};
    archive(model);
    return model;
}

} // namespace thermarover::bim
