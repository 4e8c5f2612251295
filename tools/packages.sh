# Sourced by the scripts beside it. Checks for system packages and, on Debian, installs them.

# Whether the dynamic linker knows a library.
has_library() {
    local list
    list=$(PATH="$PATH:/sbin:/usr/sbin" ldconfig -p 2>/dev/null) || true
    [[ $list == *"$1"* ]] || compgen -G "${VULKAN_SDK:-/usr/local}/lib/${1%%.*}*" >/dev/null ||
        compgen -G "/opt/homebrew/lib/${1%%.*}*" >/dev/null
}

# Whether a Vulkan manifest matching a pattern such as 'icd.d/*.json' is installed.
has_manifest() {
    local folder
    for folder in /usr/share /usr/local/share /etc "${XDG_DATA_HOME:-$HOME/.local/share}" \
        "${VULKAN_SDK:-/usr}/share" /opt/homebrew/share /opt/homebrew/etc; do
        compgen -G "$folder/vulkan/$1" >/dev/null && return 0
    done
    return 1
}

has_driver() {
    [[ -n ${VK_ICD_FILENAMES:-}${VK_DRIVER_FILES:-} ]] || has_manifest 'icd.d/*.json'
}

has_command() { command -v "$1" >/dev/null; }

missing_things=()
missing_packages=()

# need "what it is" "its Debian packages" CHECK...
need() {
    local thing=$1 packages=$2
    shift 2
    if ! "$@"; then
        missing_things+=("$thing")
        read -ra packages <<<"$packages"
        missing_packages+=("${packages[@]}")
    fi
}

need_vulkan() {
    need "a C and C++ toolchain" "g++" has_command c++
    need "the Vulkan loader" "libvulkan1" has_library libvulkan.so.1
    need "a Vulkan driver (lavapipe will do)" "mesa-vulkan-drivers" has_driver
    need "the Vulkan validation layers" "vulkan-validationlayers" \
        has_manifest 'explicit_layer.d/VkLayer_khronos_validation.json'
}

# The libraries that the viewer loads: Wayland's in a Wayland session, and otherwise X11's.
need_window() {
    [[ $OSTYPE == linux* ]] || return 0
    if [[ -n ${WAYLAND_DISPLAY:-} ]]; then
        need "xkbcommon" "libxkbcommon0" has_library libxkbcommon.so.0
        need "the Wayland client library" "libwayland-client0" has_library libwayland-client.so.0
    else
        need_x11
    fi
}

need_x11() {
    need "xkbcommon for X11" "libxkbcommon-x11-0" has_library libxkbcommon-x11.so.0
    need "Xlib with XCB" "libx11-xcb1" has_library libX11-xcb.so.1
    need "Xcursor" "libxcursor1" has_library libXcursor.so.1
    need "XInput" "libxi6" has_library libXi.so.6
}

# The tests open the viewer on an X server of their own, press its keys, and capture frames.
need_window_tests() {
    [[ $OSTYPE == linux* ]] || return 0
    need_x11
    need "Xvfb" "xvfb" has_command Xvfb
    need "xdotool" "xdotool" has_command xdotool
    need "RenderDoc" "renderdoccmd" has_command renderdoccmd
}

need_shader_tools() {
    need "spirv-val" "spirv-tools" has_command spirv-val
    [[ -n ${SHADERC_LIB_DIR:-}${VULKAN_SDK:-} ]] && return
    need "shaderc" "libshaderc-dev" test -e /usr/include/shaderc/shaderc.h
    need "glslang" "glslang-dev" test -d /usr/include/glslang
}

# Prints the manifest of SwiftShader, which Chromium ships. HROC_SWIFTSHADER names another.
swiftshader_manifest() {
    local manifest
    for manifest in "${HROC_SWIFTSHADER:-}" /{usr/lib,usr/lib64,opt/google}/chrom*/vk_swiftshader_icd.json; do
        if [[ -f $manifest ]]; then echo "$manifest" && return; fi
    done
    return 1
}

has_swiftshader() { swiftshader_manifest >/dev/null; }

need_swiftshader() {
    need "SwiftShader (HROC_SWIFTSHADER may name its manifest)" "chromium-common" has_swiftshader
}

# Installs all that `need` found missing, or names it and exits.
install_missing() {
    if ! has_command cargo; then
        echo "Rust is missing: install it with rustup, then run this again." >&2
        exit 3
    fi
    ((${#missing_things[@]})) || return 0
    printf 'Missing: %s\n' "${missing_things[@]}" >&2
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    if ! has_command apt-get || ! has_command "${as_root[0]:-env}"; then
        echo "Install these and run this again. On Debian they are: ${missing_packages[*]}" >&2
        exit 3
    fi
    echo "Installing with apt-get: ${missing_packages[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    "${apt[@]}" update >&2 || echo "The package lists could not all be updated; trying anyway." >&2
    "${apt[@]}" install -y --no-install-recommends "${missing_packages[@]}" >/dev/null
    missing_things=()
    missing_packages=()
}

# Debian's libshaderc lacks the libraries that it depends on, so they are merged into one archive.
prepare_shaderc() {
    [[ -n ${SHADERC_LIB_DIR:-}${VULKAN_SDK:-} ]] && return
    local system merged="${CARGO_TARGET_DIR:-target}/shaderc" part
    system=/usr/lib/$(c++ -print-multiarch)
    [[ -e $system/libshaderc_combined.a ]] || return 0
    mkdir -p "$merged"
    if [[ ! $merged/libshaderc_combined.a -nt $system/libshaderc_combined.a ]]; then
        {
            echo "create partial.a"
            for part in shaderc_combined glslang MachineIndependent OSDependent HLSL OGLCompiler \
                GenericCodeGen SPIRV SPIRV-Tools-opt SPIRV-Tools; do
                if [[ -e $system/lib$part.a ]]; then echo "addlib $system/lib$part.a"; fi
            done
            printf 'save\nend\n'
        } | (cd "$merged" && ar -M && mv partial.a libshaderc_combined.a)
    fi
    SHADERC_LIB_DIR=$(cd "$merged" && pwd)
    export SHADERC_LIB_DIR
}
