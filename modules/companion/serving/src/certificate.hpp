#pragma once

#include <QSslConfiguration>
#include <filesystem>

namespace thermarover::serving {

/// From files in PEM; the key may be in the certificate's. Throws InputError.
QSslConfiguration tlsOf(const std::filesystem::path& certificate, const std::filesystem::path& key);

/// The user's self-signed certificate with its key. It is made anew only when it is about to expire, since every phone
/// then warns of it again.
std::filesystem::path ownCertificate(const std::vector<std::string>& addresses);

} // namespace thermarover::serving
