#include "thermarover/serving/qr_code.hpp"

#include "thermarover/core/error.hpp"

#include <qrencode.h>

#include <memory>

namespace thermarover {

Grid<std::uint8_t> qrCodeOf(const std::string& text, int scale) {
    const std::unique_ptr<QRcode, void (*)(QRcode*)> code(QRcode_encodeString8bit(text.c_str(), 0, QR_ECLEVEL_M),
                                                          QRcode_free);
    if (!code) {
        throw InputError("the link is too long for a QR code", "Use a shorter host name.");
    }
    constexpr int quiet = 4;
    const int side = (code->width + 2 * quiet) * scale;
    Grid<std::uint8_t> image(side, side, 255);
    for (int row = 0; row < code->width * scale; ++row) {
        for (int column = 0; column < code->width * scale; ++column) {
            const bool black = (code->data[row / scale * code->width + column / scale] & 1) != 0;
            image(column + quiet * scale, row + quiet * scale) = black ? 0 : 255;
        }
    }
    return image;
}

} // namespace thermarover
