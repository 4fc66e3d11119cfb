#include "certificate.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/serving/tokens.hpp"

#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include <QDateTime>
#include <QRandomGenerator>
#include <QSslKey>

namespace thermarover::serving {
namespace {

/// Apple's devices refuse a server's certificate that lasts longer than 825 days.
constexpr long certificateDays = 800;
/// A certificate is replaced when it has fewer days left than this.
constexpr int renewalDays = 30;

/// Takes ownership of an object that OpenSSL has made. Throws if it has failed to.
template <typename Object, typename Result>
auto owned(Object* object, Result (*release)(Object*)) {
    if (object == nullptr) {
        throw std::runtime_error("OpenSSL could not make a certificate.");
    }
    return std::unique_ptr<Object, Result (*)(Object*)>(object, release);
}

std::string selfSignedPem(const std::vector<std::string>& addresses) {
    const auto key = owned(EVP_PKEY_Q_keygen(nullptr, nullptr, "EC", "P-256"), EVP_PKEY_free);
    const auto certificate = owned(X509_new(), X509_free);
    X509_set_version(certificate.get(), X509_VERSION_3);
    ASN1_INTEGER_set_uint64(X509_get_serialNumber(certificate.get()), QRandomGenerator::system()->generate64() >> 1);
    X509_time_adj_ex(X509_getm_notBefore(certificate.get()), -1, 0, nullptr);
    X509_time_adj_ex(X509_getm_notAfter(certificate.get()), certificateDays, 0, nullptr);
    X509_set_pubkey(certificate.get(), key.get());
    const auto name = owned(X509_NAME_new(), X509_NAME_free);
    X509_NAME_add_entry_by_txt(name.get(), "CN", MBSTRING_ASC, reinterpret_cast<const unsigned char*>("Thermarover"),
                               -1, -1, 0);
    X509_set_subject_name(certificate.get(), name.get());
    X509_set_issuer_name(certificate.get(), name.get());

    std::string names = "DNS:localhost";
    for (const std::string& address : addresses) {
        names += ",IP:" + address;
    }
    for (const auto& [kind, value] :
         {std::pair(NID_subject_alt_name, names.c_str()), {NID_ext_key_usage, "serverAuth"}}) {
        X509_add_ext(certificate.get(),
                     owned(X509V3_EXT_conf_nid(nullptr, nullptr, kind, value), X509_EXTENSION_free).get(), -1);
    }
    X509_sign(certificate.get(), key.get(), EVP_sha256());

    const auto text = owned(BIO_new(BIO_s_mem()), BIO_free);
    PEM_write_bio_X509(text.get(), certificate.get());
    PEM_write_bio_PrivateKey(text.get(), key.get(), nullptr, nullptr, 0, nullptr, nullptr);
    std::string pem(BIO_ctrl_pending(text.get()), '\0');
    BIO_read(text.get(), pem.data(), static_cast<int>(pem.size()));
    return pem;
}

bool belongTogether(const QByteArray& certificatePem, const QByteArray& keyPem) {
    const auto textOf = [](const QByteArray& pem) {
        return owned(BIO_new_mem_buf(pem.data(), static_cast<int>(pem.size())), BIO_free);
    };
    const auto certificate =
        owned(PEM_read_bio_X509(textOf(certificatePem).get(), nullptr, nullptr, nullptr), X509_free);
    const auto key = owned(PEM_read_bio_PrivateKey(textOf(keyPem).get(), nullptr, nullptr, nullptr), EVP_PKEY_free);
    return X509_check_private_key(certificate.get(), key.get()) == 1;
}

} // namespace

QSslConfiguration tlsOf(const std::filesystem::path& certificate, const std::filesystem::path& key) {
    const QList<QSslCertificate> chain = QSslCertificate::fromData(QByteArray::fromStdString(readText(certificate)));
    if (chain.isEmpty()) {
        throw InputError({certificate}, "there is no certificate in it", "Give one in the PEM format.");
    }
    const std::filesystem::path& keyFile = key.empty() ? certificate : key;
    const QByteArray pem = QByteArray::fromStdString(readText(keyFile));
    QSslKey secret(pem, QSsl::Rsa);
    if (secret.isNull()) {
        secret = QSslKey(pem, QSsl::Ec);
    }
    if (secret.isNull() || !belongTogether(chain.front().toPem(), secret.toPem())) {
        throw InputError({keyFile}, "the certificate's private key is not in it",
                         "Give that in the PEM format, without a passphrase.");
    }
    QSslConfiguration tls = QSslConfiguration::defaultConfiguration();
    tls.setLocalCertificateChain(chain);
    tls.setPrivateKey(secret);
    tls.setProtocol(QSsl::TlsV1_2OrLater);
    tls.setPeerVerifyMode(QSslSocket::VerifyNone);
    return tls;
}

std::filesystem::path ownCertificate(const std::vector<std::string>& addresses) {
    std::filesystem::path file = sharingFolder() / "certificate.pem";
    const QList<QSslCertificate> kept = QSslCertificate::fromPath(QString::fromStdString(file));
    if (kept.isEmpty() || kept.front().expiryDate() < QDateTime::currentDateTime().addDays(renewalDays)) {
        writeFile(file, selfSignedPem(addresses));
    }
    return file;
}

} // namespace thermarover::serving
