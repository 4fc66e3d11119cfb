# The Debian package: `cpack` in the build folder.

install(FILES packaging/thermarover.desktop DESTINATION share/applications)
install(FILES resources/icons/thermarover.svg DESTINATION share/icons/hicolor/scalable/apps)
install(FILES packaging/thermarover.xml DESTINATION share/mime/packages)
install(FILES packaging/thermarover.1 DESTINATION share/man/man1)
install(FILES packaging/thermarover@.service DESTINATION lib/systemd/user)
install(FILES README.md CONTRIBUTING.md LICENSE DESTINATION share/doc/thermarover)
install(DIRECTORY docs DESTINATION share/doc/thermarover)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME thermarover)
set(CPACK_PACKAGE_CONTACT "Thermarover maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Turns floor plans into networks, plans robot rounds on them, and shows scans in 3D.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so no linker sees them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-image-formats-plugins, libgl1-mesa-dri, fonts-dejavu-core, tzdata")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, libfmt-dev, nlohmann-json3-dev, qt6-base-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openfoam, openmpi-bin, tesseract-ocr")
include(CPack)
